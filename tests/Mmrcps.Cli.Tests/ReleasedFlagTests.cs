using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests;

/// <summary>Each line of the file is a command of the releases, and its flags. Never take one out.</summary>
public sealed class ReleasedFlagTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Every_released_command_still_has_its_flags()
    {
        foreach (var line in File.ReadLines(Repository.PathOf("tests/Mmrcps.Cli.Tests/released-flags.txt")))
        {
            var (command, flags) = (line.Split(':')[0], line.Split(' ').Where(word => word.StartsWith('-')));

            var help = await work.RunAsync($"{command} --help");

            Assert.Contains($"mmrcps {command}".Trim(), help.Out);
            Assert.All(flags, flag => Assert.Matches($@"(?m)^  (-\S+, )*{flag}[ ,]", help.Out));
        }
    }
}
