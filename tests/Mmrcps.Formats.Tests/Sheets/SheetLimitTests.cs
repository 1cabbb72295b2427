using Mmrcps.Testing;

namespace Mmrcps.Formats.Tests.Sheets;

/// <summary>A small file can stand for a huge project, and is refused before that is made.</summary>
public sealed class SheetLimitTests
{
    private const long MostBytes = 100 << 20;

    [Fact]
    public void Crash_ranges_are_counted_before_their_modes_are_made() => AssertRefused(
        Sheet("Activity,Normal time,Crash time,Normal cost,Crash cost", 1100, j => $"a{j},999,1,10,5000"),
        "plan.csv",
        "cell C1002: This is past the limit of 1,000,000 modes.");

    [Fact]
    public void Lists_are_counted_before_their_links_are_made()
    {
        var list = string.Join(',', Enumerable.Range(0, 1000));

        AssertRefused(
            Sheet("ID,Duration,Predecessors", 2100, j => $"{j},1,\"{list}\""),
            "plan.csv",
            "cell C2002: This is past the limit of 2,000,000 links.");
    }

    [Fact]
    public void A_long_cell_is_not_loaded() => AssertRefused(
        Workbook.Of(Workbook.Sheet($"Activity|Duration\n{new string('x', 12_000_000)}|1")),
        "plan.xlsx",
        "A cell is longer than the limit");

    [Theory]
    [InlineData("crash-ranges-5000.csv", "limit of 1,000,000 modes")]
    [InlineData("repeated-predecessors.xlsx", "limit of 2,000,000 links")]
    [InlineData("long-cell.xlsx", "A cell is longer than the limit")]
    public void A_slow_case_is_refused_by_name(string name, string fault) =>
        AssertRefused(File.ReadAllBytes(Repository.Shared($"cases/slow/{name}")), name, fault);

    private static byte[] Sheet(string header, int rows, Func<int, string> row) =>
        System.Text.Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header)));

    // What is allocated measures the work done, whatever else the machine is doing.
    private static void AssertRefused(byte[] file, string name, string fault)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(fault, Files.Fault(file, name));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
    }
}
