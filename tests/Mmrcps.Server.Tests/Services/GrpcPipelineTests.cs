using System.Collections.Concurrent;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Grpc.Net.Client.Web;
using Grpc.Reflection.V1;
using Microsoft.Extensions.DependencyInjection;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Services;

/// <summary>What tools made for any gRPC service expect of this one.</summary>
public sealed class GrpcPipelineTests
{
    [Theory]
    [InlineData(10, false)]
    [InlineData(1000, false)]
    [InlineData(10, true)]
    public async Task An_interceptor_sees_the_request_and_each_response(int activities, bool asJson)
    {
        var recorder = new Recorder();
        await using var server = await TestServer.StartAsync(services => services.AddSingleton(recorder)
            .Configure<GrpcServiceOptions>(grpc => grpc.Interceptors.Add<Recorder>()));
        var request = Samples.ByRule(activities);

        List<SolveResponse> events = asJson
            ? [.. (await server.PostAsync($"{request}")).Body.TrimEnd().Split('\n')
                .Select(SolveResponse.Parser.ParseJson)]
            : await server.SolveAsync(request);

        Assert.Equal([$"{request}", .. events.Select(response => $"{response}")], recorder.Seen);
    }

    [Theory]
    [InlineData(GrpcWebMode.GrpcWeb)]
    [InlineData(GrpcWebMode.GrpcWebText)]
    public async Task Grpc_web_on_the_http_port_gives_the_same_events_and_errors(GrpcWebMode mode)
    {
        await using var server = await TestServer.StartAsync("MaxMessageBytes=300000");
        using var channel = GrpcChannel.ForAddress(server.HttpAddress, new()
        {
            HttpHandler = new GrpcWebHandler(mode, new SocketsHttpHandler { UseProxy = false }),
            HttpVersion = new(1, 1),
        });
        var web = new V1.SchedulerService.SchedulerServiceClient(channel);

        var events = await web.Solve(Samples.ByRule(1000), cancellationToken: Token).ToListAsync();
        var invalid = await web.Solve(new(), cancellationToken: Token).ToListAsync()
            .FailsAsync(StatusCode.InvalidArgument);
        var large = await web.Solve(Samples.ByRule(3000), cancellationToken: Token).ToListAsync()
            .FailsAsync(StatusCode.ResourceExhausted);

        var expected = await server.SolveAsync(Samples.ByRule(1000));
        expected[^1].Result.ElapsedSeconds = events[^1].Result.ElapsedSeconds;
        Assert.Equal(expected, events);
        Assert.NotNull(invalid.GetRpcStatus()!.GetDetail<BadRequest>());
        Assert.NotNull(large.GetRpcStatus()!.GetDetail<QuotaFailure>());
    }

    [Theory]
    [InlineData("mmrcps.v1.SchedulerService", "mmrcps/v1/service.proto")]
    [InlineData("mmrcps.v1.DocumentService", "mmrcps/v1/document.proto")]
    [InlineData("google.rpc.BadRequest", "google/rpc/error_details.proto")]
    public async Task Reflection_gives_a_symbols_file_with_all_that_it_imports(string symbol, string name)
    {
        await using var server = await TestServer.StartAsync();

        var answer = await ReflectAsync(server, new() { FileContainingSymbol = symbol });

        var files = answer.FileDescriptorResponse.FileDescriptorProto.Select(FileDescriptorProto.Parser.ParseFrom);
        Assert.Contains(files, file => file.Name == name);
        Assert.Empty(files.SelectMany(file => file.Dependency).Except(files.Select(file => file.Name)));
    }

    [Fact]
    public async Task Reflection_lists_every_service_that_is_served()
    {
        await using var server = await TestServer.StartAsync();
        var served = server.Get<Microsoft.AspNetCore.Routing.EndpointDataSource>().Endpoints
            .Select(route => route.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.ServiceName).OfType<string>();

        var answer = await ReflectAsync(server, new() { ListServices = "" });

        Assert.Equal(served.Distinct().Order(), answer.ListServicesResponse.Service.Select(s => s.Name).Order());
    }

    private static async Task<ServerReflectionResponse> ReflectAsync(TestServer server, ServerReflectionRequest request)
    {
        using var call =
            new ServerReflection.ServerReflectionClient(server.Channel).ServerReflectionInfo(cancellationToken: Token);
        await call.RequestStream.WriteAsync(request, Token);
        await call.ResponseStream.MoveNext(Token);
        return call.ResponseStream.Current;
    }

    private sealed class Recorder : Interceptor
    {
        public ConcurrentQueue<string> Seen { get; } = [];

        public override Task ServerStreamingServerHandler<TRequest, TResponse>(
            TRequest request,
            IServerStreamWriter<TResponse> responseStream,
            ServerCallContext context,
            ServerStreamingServerMethod<TRequest, TResponse> continuation)
        {
            Seen.Enqueue($"{request}");
            return continuation(request, new Writer<TResponse>(responseStream, Seen), context);
        }
    }

    private sealed class Writer<T>(IServerStreamWriter<T> inner, ConcurrentQueue<string> seen) : IServerStreamWriter<T>
    {
        public WriteOptions? WriteOptions { get => inner.WriteOptions; set => inner.WriteOptions = value; }

        public Task WriteAsync(T message)
        {
            seen.Enqueue($"{message}");
            return inner.WriteAsync(message);
        }
    }
}
