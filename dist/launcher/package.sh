# shellcheck shell=bash
# The launcher's part for a package, which may be read-only: each user's cache holds the archive.
home=$root/..
jar=$home/lib/gatesmith.jar
libraries="$home/lib/jars/*"
examples=$home/examples

find_spark() {
  spark="$home/lib/spark/*:$home/lib/gatesmith-cluster.jar"
  spark_options=$home/lib/spark.options
  [[ -d $home/lib/spark ]]
}

cache=${GATESMITH_CACHE-${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}}
key=${root//[^A-Za-z0-9.]/-}
((${#key} > 200)) && key=${key: -200}
run=${cache:+$cache/gatesmith/package$key}
archive=${run:+$run/classes.jsa}

is_current() {
  is_archived && [[ ! $jar -nt $archive ]]
}

prepare() {
  lock || return
  is_current && return
  [[ -t 2 ]] && echo "gatesmith: preparing a faster start, which happens once" >&2
  archive_classes
} </dev/null

if ! is_current; then
  require_java_17
  # The archive only quickens the start, so a launch that cannot make it goes without.
  [[ -n $run ]] && mkdir -p "$run" 2>/dev/null && [[ -w $run ]] && (prepare) || archive=''
fi
