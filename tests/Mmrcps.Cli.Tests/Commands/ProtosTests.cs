using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests.Commands;

public sealed class ProtosTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Every_file_of_the_contract_is_written_with_every_file_that_it_imports()
    {
        var run = await work.RunAsync("protos out/here");

        var root = work.PathOf("out/here");
        var imports = Directory.GetFiles(root, "*", SearchOption.AllDirectories).SelectMany(File.ReadLines)
            .Where(line => line.StartsWith("import ", StringComparison.Ordinal)).Select(line => line.Split('"')[1]);
        Assert.Equal(0, run.Code);
        Assert.Contains("google/api/annotations.proto", imports);
        Assert.All(imports, import => Assert.True(File.Exists(Path.Combine(root, import)), import));
        Assert.All(Directory.GetFiles(Repository.PathOf("protos/mmrcps/v1")), file =>
            Assert.Equal(File.ReadAllText(file), work.Read($"out/here/mmrcps/v1/{Path.GetFileName(file)}")));
    }

    [Fact]
    public async Task A_file_in_the_way_is_named()
    {
        var run = await work.RunAsync("protos shed.json");

        Assert.Equal(2, run.Code);
        Assert.Contains("'shed.json' is not a folder", run.Error);
    }

    [Fact]
    public async Task The_manuals_commands_make_a_python_client_that_solves()
    {
        Repository.Program("protoc");
        Repository.Program("grpc_python_plugin");
        var python = await PythonWithGrpcAsync();
        var manual = File.ReadAllText(Repository.PathOf("docs/api.md"));
        var commands = manual.Split("```sh\n").Single(block => block.Contains("--python_out")).Split("```")[0];
        await using var server = await ChildProcess.StartAsync(
            work.StartInfo("serve --grpc-port 0 --http-port 0"), @"^gRPC +http://(\S+)");
        var script = $"set -e; mmrcps() {{ {Workspace.InShell} \"$@\"; }}\n" + commands
            .Replace("python3", python)
            .Replace("docs/examples/", Repository.PathOf("docs/examples/"))
            .Replace("localhost:5080", server.Ready.Groups[1].Value);

        var run = await Workspace.RunAsync(work.StartInfo("sh", ["-c", script]));

        Assert.True(run.Code == 0, run.Error);
        Assert.Equal("SOLVE_STATUS_OPTIMAL 63,390.00", run.Lines[^1]);
    }

    /// <summary>The first Python on the PATH may not be the one that the system's packages are for.</summary>
    private async Task<string> PythonWithGrpcAsync()
    {
        foreach (var python in new[] { Repository.Program("python3"), "/usr/bin/python3" }.Where(File.Exists))
        {
            if ((await Workspace.RunAsync(work.StartInfo(python, ["-c", "import grpc, google.protobuf"]))).Code == 0)
                return python;
        }

        Assert.Skip("Needs Python's grpcio and protobuf.");
        return "";
    }
}
