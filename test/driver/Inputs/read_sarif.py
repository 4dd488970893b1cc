"""Prints the results of a SARIF log. If $SARIF_SCHEMA names OASIS's schema, validates it too."""

import json
import os
import sys
from pathlib import Path

log = json.loads(Path(sys.argv[1]).read_text())
if schema := os.environ.get("SARIF_SCHEMA"):
    import jsonschema
    jsonschema.validate(log, json.loads(Path(schema).read_text()))

assert log["version"] == "2.1.0"
(run,) = log["runs"]
rules = {rule["id"] for rule in run["tool"]["driver"]["rules"]}
for result in run["results"]:
    assert result["ruleId"] in rules
    place = result["locations"][0]["physicalLocation"]
    print(result["ruleId"], result["level"], "{uri}:{startLine}:{startColumn}".format(
        **place["artifactLocation"], **place["region"]), result["message"]["text"])
    for flow in result.get("codeFlows", []):
        for step in flow["threadFlows"][0]["locations"]:
            location = step["location"]
            print("step", location["physicalLocation"]["region"]["startLine"],
                  location["message"]["text"])
