# usage: cluster.sh CLANG PLUGIN
# Starts an icecream scheduler, two workers and a client, each on a host of its own. Compiles
# right.c and wrong.c on each worker, and leaves the diagnostics in WORKER.diagnostics.
set -euxo pipefail
clang=$1 plugin=$2 icecc=$PWD/icecc/usr

if [[ $$ != 1 || $(ip -brief link | wc -l) != 1 ]]; then
  echo "This must be the first process of new process and network namespaces." >&2
  exit 1
fi
mount -t tmpfs none /run
ip link add switch type bridge
ip link set switch up

address=0
for host in scheduler worker1 worker2 client; do
  ip netns add $host
  ip link add $host type veth peer name eth0 netns $host
  ip link set $host master switch up
  ip -n $host address add 10.77.0.$((++address))/24 broadcast + dev eth0
  ip -n $host link set eth0 up
  ip -n $host link set lo up
done

await() {
  for _ in $(seq 600); do grep -qs "$1" "$2" && return; sleep 0.1; done
  return 1
}

ip netns exec scheduler "$icecc/sbin/icecc-scheduler" -u nobody -vvv 2> scheduler.log &
await 'scheduler ready' scheduler.log
for host in worker1 worker2 client; do
  install -d -o nobody /run/$host
  slots=(-m 1)
  [[ $host != client ]] || slots=(-m 0 --no-remote)
  ICECC_TEST_SOCKET=/run/$host/socket ip netns exec $host "$icecc/sbin/iceccd" -u nobody -vvv \
    -s 10.77.0.1 -N $host -b /run/$host/environments "${slots[@]}" 2> $host.log &
  await "login $host" scheduler.log
done

"$icecc/bin/icecc-create-env" --clang "$clang" "$icecc/lib/icecc/compilerwrapper" \
  --addfile "$plugin" --compression none
export ICECC_REMOTE_CPP=1 ICECC_TEST_SOCKET=/run/client/socket ICECC_VERSION=$(echo "$PWD"/*.tar)
# A worker takes no job while its machine is fully loaded.
compile=(timeout 300 ip netns exec client "$icecc/bin/icecc" "$clang" "-fplugin=$plugin" -DLIMIT=100 -c)
for worker in worker1 worker2; do
  export ICECC_PREFERRED_HOST=$worker
  "${compile[@]}" right.c
  if "${compile[@]}" wrong.c 2> $worker.diagnostics; then exit 1; fi
  await 'Remote compilation completed with exit code 0' $worker.log
  await 'Remote compilation exited with exit code 1' $worker.log
done
