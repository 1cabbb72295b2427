apiVersion: v2
name: mmrcps
description: A gRPC service that finds the cheapest way to deliver a project by its deadline.
type: application
version: 0.1.0
appVersion: "0.1.0"
# gRPC probes are on by default from this version.
kubeVersion: ">=1.24.0-0"
