apiVersion: v2
name: regolith
description: Serves Rego policies from Git.
type: application
version: 0.1.0
appVersion: "0.1.0"
