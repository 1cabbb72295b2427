using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Reflection;
using Mmrcps.V1;
using ServiceDescriptor = Google.Protobuf.Reflection.ServiceDescriptor;

namespace Mmrcps.Server.Services;

/// <summary>gRPC reflection, which also supplies the types of error details, so that a tool can print them.</summary>
internal static class Reflection
{
    public static void AddContractReflection(this IServiceCollection services)
    {
        var described = new Lazy<ServiceDescriptor[]>(() =>
        [
            .. Importing(ServiceReflection.Descriptor, Google.Rpc.ErrorDetailsReflection.Descriptor).Services,
            .. DocumentReflection.Descriptor.Services,
            Grpc.Health.V1.Health.Descriptor,
            Grpc.Reflection.V1.ServerReflection.Descriptor,
            Grpc.Reflection.V1Alpha.ServerReflection.Descriptor,
        ]);
        services.AddSingleton(_ => new ReflectionServiceImpl(described.Value))
            .AddSingleton(_ => new ReflectionV1ServiceImpl(described.Value))
            .AddGrpcReflection();
    }

    /// <summary>A copy of a file with one more import. Reflection serves only the files that services import.</summary>
    private static FileDescriptor Importing(FileDescriptor file, FileDescriptor import)
    {
        var extended = file.ToProto();
        extended.Dependency.Add(import.Name);
        var imports = file.Dependencies.Append(import).SelectMany(WithImports).Distinct();
        return FileDescriptor.BuildFromByteStrings(
            [.. imports.Select(imported => imported.SerializedData), extended.ToByteString()])[^1];
    }

    private static IEnumerable<FileDescriptor> WithImports(FileDescriptor file) =>
        file.Dependencies.SelectMany(WithImports).Append(file);
}
