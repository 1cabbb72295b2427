using System.Runtime.CompilerServices;
using Google.Protobuf.Reflection;
using Grpc.AspNetCore.Server;
using Mmrcps.V1;
using ServiceDescriptor = Google.Protobuf.Reflection.ServiceDescriptor;

namespace Mmrcps.Server.Protocol;

/// <summary>Finds which of the contract's calls a request is for, over gRPC or as JSON.</summary>
internal static class ContractMethod
{
    private static readonly ConditionalWeakTable<Endpoint, MethodDescriptor?> Known = [];

    public static MethodDescriptor? Of(HttpContext http) =>
        http.GetEndpoint() is { } endpoint ? Known.GetValue(endpoint, Find) : null;

    private static MethodDescriptor? Find(Endpoint endpoint)
    {
        if (endpoint.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method is not { } method)
        {
            return null;
        }

        // gRPC's metadata has no descriptor, but the service's generated class does.
        var stubs = typeof(SolveRequest).Assembly.GetType($"Mmrcps.V1.{method.ServiceName.Split('.')[^1]}");
        return (stubs?.GetProperty("Descriptor")?.GetValue(null) as ServiceDescriptor)?.FindMethodByName(method.Name);
    }
}
