using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests.Terminal;

public sealed class TerminalTests : IDisposable
{
    private const string Colour = @"\e\[\d+m";
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task A_terminal_gets_colour_unless_it_asks_for_none()
    {
        var coloured = await work.RunOnTerminalAsync("solve shed.json --deadline 20 --method rules");
        work.Variables["NO_COLOR"] = "1";
        var plain = await work.RunOnTerminalAsync("solve shed.json --deadline 20 --method rules");

        Assert.Matches(Colour, coloured.Out);
        Assert.Contains("Cost      600.00", plain.Out);
        Assert.DoesNotMatch(Colour, plain.Out);
    }

    [Fact]
    public async Task Ctrl_C_prints_the_best_so_far()
    {
        work.Write("long.json", new RandomProject(200).Build().ToJson());
        work.Variables["NO_COLOR"] = "1";

        var run = await work.RunOnTerminalAsync(
            "solve long.json --method search --time-limit 600 -o plan.json", interruptAt: "Ctrl-C keeps it");

        Assert.Equal(0, run.Code);
        Assert.Contains("Interrupted", run.Out);
        Assert.Equal(0, (await work.RunAsync("verify long.json plan.json")).Code);
    }

    [Theory]
    [InlineData("solve odd.json --explain --deadline 20")]
    [InlineData("solve odd.json --deadline 1")]
    [InlineData("solve odd.json --format json")]
    [InlineData("solve odd.json --holding-rate -1 --baseline \e[2J")]
    public async Task Escapes_in_names_are_spelt_out(string arguments)
    {
        string[] names = ["Shed", "crew", "acme", "base", "own"];
        const string Escapes = @"\u001b[2J\u009b\r\u202e";
        var odd = names.Aggregate(Workspace.Shed, (json, name) => json.Replace($"{name}\"", $"{name}{Escapes}\""));
        work.Write("odd.json", odd);

        var run = await work.RunAsync(arguments);

        Assert.Contains(@"\u001b[2J", run.Out + run.Error);
        Assert.DoesNotMatch(@"[\e\u009b\u202e]", run.Out + run.Error);
    }
}
