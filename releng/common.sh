# shellcheck shell=sh
# What the launcher and the scripts in releng/ share. The caller sets root to the repository's absolute path.
# shellcheck disable=SC2154

maven_version=3.9.16
build=$root/.build
spark_module=optional/dev.weft.spark
# What Spark's core needs of the JDK's internals. Spark itself opens them on its executors.
# shellcheck disable=SC2034
spark_options="--add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED
    --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED
    --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED"
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# Java 17 takes the encoding of file names from the locale, and no option overrides it.
case $(locale charmap 2>/dev/null) in
ANSI_X3.4-1968 | US-ASCII | '') export LC_ALL=C.UTF-8 ;;
esac

say() {
    printf 'weft: %s\n' "$*" >&2
}

# fail STATUS MESSAGE
fail() {
    say "error: $2"
    exit "$1"
}

# The JVM's own messages go to standard error, and a class-data archive that does not fit is passed over in silence.
# The optimising compiler waits ten times as long as usual: else it spends a second on code that only starts Weft.
jvm() {
    case ${WEFT_JAVA_OPTS-} in
    *-XX:+Use*GC*) ;;
    *) set -- -XX:+UseSerialGC "$@" ;;
    esac
    set -f
    # shellcheck disable=SC2086
    exec "$java" -Xshare:auto -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:+DisplayVMOutputToStderr \
        -XX:-UsePerfData -Dfile.encoding=UTF-8 -Dsun.stdout.encoding=UTF-8 -Dsun.stderr.encoding=UTF-8 \
        -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000 \
        -Dguice_bytecode_gen_option=DISABLED ${WEFT_JAVA_OPTS-} "$@"
}

require_jdk() {
    jdk=$("${java}c" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
    [ "${jdk:-0}" -ge 17 ] || fail 70 "JDK 17 is needed; install it (Debian: openjdk-17-jdk) or set JAVA_HOME"
}

# Sets mvn to a Maven that Tycho runs on: the installed one, or one fetched through it.
find_maven() {
    require_jdk
    mvn=$build/apache-maven-$maven_version/bin/mvn
    [ -x "$mvn" ] && return
    command -v mvn >/dev/null || fail 70 "Maven is needed; install any version (Debian: maven)"
    # Both calls run outside the repository, whose .mvn/ an old Maven cannot read.
    case $(cd / && mvn -B -v 2>/dev/null) in
    *'Maven 3.9.9'* | *'Maven 3.9.'[1-9][0-9]*) mvn=mvn && return ;;
    esac
    say "fetching Maven $maven_version"
    if ! mkdir -p "$build" || ! download=$(mktemp -d "$build/maven.XXXXXX"); then
        fail 70 "cannot write to $build"
    fi
    if ! (cd / && mvn -B org.apache.maven.plugins:maven-dependency-plugin:3.1.2:copy "-DoutputDirectory=$download" \
        "-Dartifact=org.apache.maven:apache-maven:$maven_version:tar.gz:bin" &&
        cd "$download" && tar -xzf ./*.tar.gz && mv "apache-maven-$maven_version" "$build") \
        >"$build/maven.log" 2>&1 </dev/null; then
        show_log "$build/maven.log"
    fi
    rm -rf "$download"
    [ -x "$mvn" ] || fail 70 "could not fetch Maven $maven_version"
}

maven() {
    (cd "$root" && "$mvn" -B -ntp "$@" 9>&-)
}

show_log() {
    tail -n 60 "$1" >&2
    say "the whole log is $1"
}

# Builds share the target/ folders, so they take turns. The lock lasts until this shell or subshell ends.
lock() {
    if ! mkdir -p "$build" || ! [ -w "$build" ]; then
        fail 70 "cannot write to $build"
    fi
    command -v flock >/dev/null || return 0
    exec 9>"$build/lock"
    flock -n 9 || {
        say "waiting for another build"
        flock 9
    }
}

# fingerprint PART. Contents, not times, so that a deleted or restored file counts and a touched one does not.
fingerprint() (
    cd "$root" || exit
    {
        printf '%s\n' "$root"
        if [ "$1" = spark ]; then
            find "$spark_module/pom.xml" "$spark_module/src/main" releng/common.sh -type f -exec cksum {} +
            exit
        fi
        # The workbench holds a copy of the examples. Only their names count, since users edit them.
        ls examples
        find pom.xml .mvn target-platform releng/common.sh releng/generate.xml releng/compiler.prefs \
            plugins dsl features releng/dev.weft.standalone releng/dev.weft.product \
            ! -path '*/src/*' \( -name target -o -name src-gen -o -name bin -o -path '*/.*' \) -prune \
            -o -type f -exec cksum {} +
    } | LC_ALL=C sort | cksum
)

# is_current PART: whether .build/PART was made from the present sources, whose fingerprint it leaves in sources.
is_current() {
    sources=$(fingerprint "$1")
    [ -f "$build/$1/sources" ] && read -r built <"$build/$1/sources" && [ "$built" = "$sources" ]
}

# package MODULE: what lies under optional/ is no part of the root's build.
package() {
    case $1 in
    optional/*) maven -f "$1" -Dmaven.test.skip clean package ;;
    *) maven clean package -pl "$1" -am ;;
    esac
}

# install_built PART MODULE: makes .build/PART with install_PART, from a MODULE that is built from those sources.
install_built() {
    rm -rf "${build:?}/$1" && "install_$1" "$root/$2/target" && printf '%s\n' "$sources" >"$build/$1/sources"
}

# ensure PART MODULE DESCRIPTION: brings .build/PART up to date.
ensure() {
    is_current "$1" || (
        lock
        is_current "$1" && exit
        find_maven
        say "building $3; the first build downloads its libraries and takes a few minutes"
        if ! { package "$2" && install_built "$1" "$2"; } >"$build/$1.log" 2>&1 </dev/null; then
            show_log "$build/$1.log"
            fail 70 "could not build $3"
        fi
    ) || exit
}

ensure_cli() {
    ensure cli releng/dev.weft.standalone "the command line"
}

install_cli() {
    "$java" -cp "$1/classes" dev.weft.standalone.Assembler "$1/classpath.txt" "$build/cli" || return
    # The archive holds the classes that a typical run loads. Weft only starts more slowly without it.
    WEFT_JAVA_OPTS=
    (jvm "-XX:DumpLoadedClassList=$build/cli/classes.txt" -cp "$build/cli/weft.jar" \
        dev.weft.cli.Main run "$root/examples/first-steps")
    (jvm -Xshare:dump "-XX:SharedClassListFile=$build/cli/classes.txt" "-XX:SharedArchiveFile=$build/cli/weft.jsa" \
        -cp "$build/cli/weft.jar") || rm -f "$build/cli/weft.jsa"
}

ensure_ide() {
    ensure ide releng/dev.weft.product "the workbench"
}

# Equinox caches bundles inside the installation, so a new installation has none that are stale.
install_ide() {
    mv "$1/products/dev.weft.product/linux/gtk/x86_64" "$build/ide"
}

ensure_spark() {
    ensure spark "$spark_module" "the Spark module"
}

install_spark() {
    mkdir "$build/spark" && mv "$1/weft-spark.jar" "$1/jars" "$build/spark"
}

has_gtk() {
    PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null | grep -q 'libgtk-3\.so\.0'
}
