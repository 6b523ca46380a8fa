# shellcheck shell=bash
# The launcher's part for a checkout: it builds into target/launcher when a source has changed.
run=$root/target/launcher
jar=$run/gatesmith.jar
cluster_jar=$run/gatesmith-cluster.jar
archive=$run/classes.jsa
examples=$root/examples
with_spark=''

all_exist() {
  local library files
  [[ -f $1 ]] || return 1
  IFS=: read -r -a files <"$1"
  for library in "${files[@]}"; do
    [[ -f $library ]] || return 1
  done
}

# A folder's time changes when a file leaves it, so deleted sources count too.
is_built() {
  [[ -f $run/built && -f $jar ]] && all_exist "$run/libraries" || return 1
  [[ -z $with_spark ]] || { [[ -f $cluster_jar ]] && all_exist "$run/spark-libraries"; } || return 1
  [[ -z $(find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src \
    \( -path '*/src/test' -o -path '*/src/fixtures' \) -prune \
    -o -newer "$run/built" -print -quit) ]]
}

# Running commands keep the old jar, because the new one takes its name by a rename.
keep() {
  cp "$root/$1/target/${2##*/}" "$2.new" && mv -f "$2.new" "$2" &&
    cp "$root/$1/target/libraries" "$run/$3"
}

build() {
  hash mvn 2>/dev/null || fail 2 "needs Maven (mvn) on the PATH to build itself"
  [[ -t 2 ]] && echo "gatesmith: building, which happens once after each change" >&2
  rm -f "$run/built" "$archive" "$run/spark-libraries"
  touch "$run/started"
  if ! (cd "$root" && mvn -B -q -Dmaven.test.skip -pl "cli${with_spark:+,cluster}" -am package) \
    >"$run/build.log" 2>&1; then
    tail -n 40 "$run/build.log" >&2
    fail 4 "the build failed; its whole log is $run/build.log"
  fi
  { [[ -z $with_spark ]] || keep cluster "$cluster_jar" spark-libraries; } &&
    keep cli "$jar" libraries && mv -f "$run/started" "$run/built" ||
    fail 2 "cannot write to $run"
}

prepare() {
  mkdir -p "$run" 2>/dev/null && [[ -w $run ]] || fail 2 "needs to build, but cannot write to $run"
  require_java_17
  lock || fail 2 "cannot take the lock $run/lock; remove it if no other launch is building"
  # The model's vector kernels use an incubating module, which another JDK may have changed.
  if [[ -f $run/archived-for && ! $(head -n 1 "$run/archived-for") -ef $java ]]; then
    rm -rf "$root/model/target" "$run/built"
  fi
  is_built || build
  IFS= read -r libraries <"$run/libraries"
  is_archived || archive_classes
} </dev/null

bring_up_to_date() {
  if ! is_built || ! is_archived; then
    (prepare) || exit
  fi
  IFS= read -r libraries <"$run/libraries"
}

find_spark() {
  with_spark=yes
  bring_up_to_date
  spark=$(<"$run/spark-libraries"):$cluster_jar
  spark_options=$root/cluster/src/main/jvm/spark.options
}

bring_up_to_date
