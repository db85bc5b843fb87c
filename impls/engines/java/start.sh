#!/bin/sh
# $0 is the server's source. It is compiled once for each scratch folder, so that a restart is quick. From Java 9
# the compiler is a module, which even a runtime with no javac may have.
set -e
folder=rxcheck-java source=rxcheck-java/JavaEngine.java
if [ ! -f $folder/JavaEngine.class ]; then
  mkdir -p $folder
  printf %s "$0" >$source
  java -XX:TieredStopAtLevel=1 -m jdk.compiler/com.sun.tools.javac.Main $source >/dev/null 2>&1 || javac $source
fi
exec java -cp $folder JavaEngine "$@"
