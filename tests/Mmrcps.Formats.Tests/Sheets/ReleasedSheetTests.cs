using System.IO.Compression;
using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Testing;

namespace Mmrcps.Formats.Tests.Sheets;

/// <summary>
/// Each release wrote the sheets in its folder of the archive, and two of the sheets of choices were then filled in.
/// Beside each is the project that the release read from it, and the plan that choices are for. Never write them again.
/// </summary>
public sealed class ReleasedSheetTests
{
    [Theory]
    [InlineData("09ac836/project", 15)]
    [InlineData("34c426d/project", 32)]
    [InlineData("34c426d/choices", 12)]
    public void A_sheet_gives_the_project_that_it_gave(string prefix, int count)
    {
        using var zip = ZipFile.OpenRead(Repository.PathOf("tests/Mmrcps.Formats.Tests/Sheets/released-sheets.zip"));
        var sheets = zip.Entries.Select(entry => entry.FullName)
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Where(name => Path.GetExtension(name) is ".csv" or ".xlsx").ToList();

        Assert.Equal(count, sheets.Count);
        Assert.All(sheets, name =>
        {
            var document = zip.GetEntry($"{name}.plan") is null
                ? Files.Read(Content(name), name)
                : ProjectFile.AddChoices(
                    Files.Read(Content($"{name}.plan"), "plan.json"), Content(name), name, ReadOptions.Default);
            Assert.Equal(Files.Json(Encoding.UTF8.GetString(Content($"{name}.json"))), document.Project);
        });

        byte[] Content(string name) => Files.Bytes(zip.GetEntry(name)!.Open().CopyTo);
    }
}
