# Run `rxcheck run rxcheck.yaml`, or just ./main. The features are those that Main.hs passes to withFeatures.
name: my-regex
build: ghc -O Main.hs -o main
exec: ./main
ignore-line: '{any}'  # whatever main prints before it calls withFeatures
