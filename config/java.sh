# What the launchers of a checkout and of the distribution share. For any POSIX shell.

fail() {
  printf 'shoal: %s\n' "$1" >&2
  exit 1
}

# Sets $java and $vectors, or says why none will do. A Java's "release" file saves starting it just to ask.
find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  advice="Install Java 17 or later, or set JAVA_HOME to one."
  if ! found=$(command -v "$java") || [ ! -x "$found" ]; then
    [ -z "${JAVA_HOME:-}" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. $advice"
    fail "there is no java on the PATH. $advice"
  fi
  found=$(readlink -f "$found" 2> /dev/null) || found=
  release=${found%/bin/java}/release
  version= modules=jdk.incubator.vector
  if [ -f "$release" ]; then
    while IFS='="' read -r key _ value _; do
      case $key in
        JAVA_VERSION) version=$value ;;
        MODULES) modules=$value ;;
      esac
    done < "$release"
  fi
  [ -n "$version" ] || version=$("$java" -version 2>&1 | sed -n 's/^[a-z]* version "\([^"]*\)".*/\1/p') || true
  case ${version%%[!0-9]*} in
    [0-9] | 1[0-6]) fail "$java is Java $version, which is too old. $advice" ;;
    # On these Shoal loads the vector module by itself, which spares the JVM's warning.
    1[7-9] | 2[0-5]) vectors= ;;
    *) vectors=--add-modules=jdk.incubator.vector ;;
  esac
  case $modules in
    *jdk.incubator.vector*) ;;
    *) fail "$java is a cut-down Java, without the module jdk.incubator.vector. $advice" ;;
  esac
}

# run_shoal ROOT JARS ARCHIVE ARGUMENT...
# ROOT has config/, JARS is a folder, and ARCHIVE is a file of shared classes, which need not exist.
run_shoal() {
  jvm_options=$1/config/jvm.options jars=$2 archive=$3
  shift 3
  case $jars in *:*) fail "Java cannot run from $jars, whose path has a colon. Move Shoal to another folder." ;; esac
  # These are over before the optimising compiler has paid for itself, and run no vector code.
  case ${1:-} in report | check) tier=-XX:TieredStopAtLevel=1 ;; *) tier= ;; esac
  # Java refuses to start with two collectors.
  collector=
  set -f
  for option in ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${SHOAL_JAVA_OPTS:-} ${_JAVA_OPTIONS:-}; do
    case $option in -XX:+UseG1GC | -XX:+UseParallelGC | -XX:+UseZGC | -XX:+UseShenandoahGC) collector=-XX:-UseSerialGC ;; esac
  done
  # shellcheck disable=SC2086 # the variable holds several words
  set -- $vectors $collector $tier ${SHOAL_JAVA_OPTS:-} dev.shoal.cli.Main "$@"
  [ ! -e "$archive" ] || set -- "-XX:SharedArchiveFile=$archive" "$@"
  # Java cannot tell whether standard error is a terminal, nor how wide it is.
  if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then
    size=$(stty size <&2 2> /dev/null) || size="0 0"
    set -- "-Dshoal.terminal.columns=${size#* }" "$@"
  fi
  # In the plain C locale, Java 17 cannot open a file whose name has an accent.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  exec "$java" "@$jvm_options" -cp "$jars/*" "$@"
}
