namespace Mmrcps.Comparison;

/// <summary>The figures as Markdown, and each case that was lost.</summary>
internal sealed class Table
{
    private readonly List<string> rows = [];
    private readonly List<string> losses = [];

    public static string Percent(double share) => double.IsFinite(share) ? $"{100 * share:0.000}%" : "no schedule";

    public static string Money(double value) => double.IsFinite(value) ? $"{value:N2}" : "no schedule";

    public void Add(string on, string time, string target, string ours, string rival = "", bool? isMet = null)
    {
        var met = isMet switch { true => "yes", false => "**no**", null => "" };
        rows.Add($"| {on} | {time} | {target} | {ours} | {rival} | {met} |");
    }

    public void Lost(string name, string how) => losses.Add($"- `{name}`: {how}");

    public void WriteTo(TextWriter writer)
    {
        writer.WriteLine(
            "| On | Time | Target | `auto`, one thread | Peer: CP-SAT on two workers, unless named | Met |");
        writer.WriteLine("|---|---|---|---|---|---|");
        rows.ForEach(writer.WriteLine);
        writer.WriteLine(losses.Count == 0 ? "\nNo case was lost." : "\nLosses:\n");
        losses.ForEach(writer.WriteLine);
    }
}
