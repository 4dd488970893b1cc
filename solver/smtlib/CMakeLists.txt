target_sources(proviso-solver PRIVATE
  Elaborator.cpp
  Importer.cpp
  Infix.cpp
  Interpreter.cpp
  ModelPrinter.cpp
  Operators.cpp
  Script.cpp
  Syntax.cpp
  Types.cpp)
