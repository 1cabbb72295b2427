"""Solves a project on a server: client.py PROJECT.json [HOST:PORT]. docs/api.md says how to generate the stubs."""

import sys
from pathlib import Path

import grpc
from google.protobuf import json_format

from mmrcps.v1 import project_pb2, result_pb2, service_pb2, service_pb2_grpc


def solve(path, address="localhost:5080"):
    project = json_format.Parse(Path(path).read_text(encoding="utf-8"), project_pb2.Project())
    with grpc.insecure_channel(address, [("grpc.max_receive_message_length", -1)]) as channel:
        scheduler = service_pb2_grpc.SchedulerServiceStub(channel)
        for event in scheduler.Solve(service_pb2.SolveRequest(project=project), timeout=60):
            if event.HasField("improvement"):
                print(f"so far {event.improvement.schedule.total_cost:,.2f}")
            elif event.HasField("result"):
                status = result_pb2.SolveStatus.Name(event.result.status)
                print(f"{status} {event.result.schedule.total_cost:,.2f}")


if __name__ == "__main__":
    try:
        solve(*sys.argv[1:])
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")
