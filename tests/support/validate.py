"""Usage: validate.py SCHEMA REPORT. Reads the report with a YAML parser that rxcheck does not use."""

import json
import sys

import jsonschema
import yaml

with open(sys.argv[1], encoding="utf-8") as schema, open(sys.argv[2], encoding="utf-8") as report:
    jsonschema.validate(yaml.safe_load(report), json.load(schema))
