namespace Mmrcps.Comparison;

/// <summary>The figures as Markdown, and each case that was lost.</summary>
internal sealed class Table(TextWriter writer)
{
    private readonly List<string> losses = [];

    public static string Percent(double share) => double.IsFinite(share) ? $"{100 * share:0.000}%" : "no schedule";

    public static string Money(double value) => double.IsFinite(value) ? $"{value:N2}" : "no schedule";

    public void Add(string on, string time, string ours, string rival = "") =>
        writer.WriteLine($"| {on} | {time} | {ours} | {rival} |");

    public void Lost(string name, string how) => losses.Add($"- `{name}`: {how}");

    public void WriteHead() => writer.WriteLine(
        "| On | Time | `auto`, one thread | Peer: CP-SAT on two workers, unless named |\n|---|---|---|---|");

    public void WriteLosses()
    {
        writer.WriteLine(losses.Count == 0 ? "\nNo case was lost." : "\nLosses:\n");
        losses.ForEach(writer.WriteLine);
    }
}
