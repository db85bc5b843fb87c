#!/bin/sh
# $1 is the server's source. It is compiled once for each scratch folder. The compiler is called directly, as
# `dotnet build` takes longer than a server may take to start.
set -e
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 DOTNET_EnableDiagnostics=0
folder=rxcheck-dotnet
if [ ! -f $folder/server.runtimeconfig.json ]; then
  sdk=$(dotnet --list-sdks | sed -n '$s/\(.*\) \[\(.*\)\]/\2\/\1/p')
  runtime=$(dotnet --list-runtimes | sed -n 's/^Microsoft.NETCore.App \(.*\) \[\(.*\)\]/\2\/\1/p' | tail -n 1)
  mkdir -p $folder
  printf %s "$1" >$folder/Server.cs
  for name in Private.CoreLib Private.Uri Runtime Collections Console Linq Text.RegularExpressions; do
    echo "-reference:\"$runtime/System.$name.dll\""
  done >$folder/references
  dotnet "$sdk/Roslyn/bincore/csc.dll" -nologo -warnaserror -out:$folder/server.dll @$folder/references $folder/Server.cs >&2
  printf '{"runtimeOptions": {"framework": {"name": "Microsoft.NETCore.App", "version": "%s"}}}' "${runtime##*/}" \
    >$folder/server.runtimeconfig.json
fi
exec dotnet $folder/server.dll "$2"
