namespace Mmrcps.Faults;

internal static class Markdown
{
    public static void Table(string title, string[] header, params IEnumerable<object[]> rows)
    {
        Console.WriteLine($"### {title}\n\n| {string.Join(" | ", header)} |");
        Console.WriteLine($"|{string.Concat(header.Select(_ => "---|"))}");
        foreach (var row in rows)
            Console.WriteLine($"| {string.Join(" | ", row)} |");
        Console.WriteLine();
    }
}
