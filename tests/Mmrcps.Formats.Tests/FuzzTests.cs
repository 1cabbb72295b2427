using System.IO.Compression;
using System.Text;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Tests;

public sealed class FuzzTests
{
    private static readonly byte[][] Splinters =
    [
        .. new[]
        {
            ",",
            ";",
            "\n",
            "\r",
            "\"",
            "'",
            "{",
            "}",
            "[",
            "]",
            ":",
            "\\ud400",
            "\\",
            "null",
            "-",
            "0",
            "1e999",
            "99999999999",
            "1,234",
            "%",
            " days",
            "$",
            "SS+",
            "31/02/2027",
            "0000-00-00",
            "Total",
            "Capacity",
            "Deadline,",
            "Activity,Duration\n",
            "Resource,",
            "\u001b",
            "\0",
            "٣",
            "３",
            "(",
            "*",
            " ",
            "<",
            "/>",
            "sep=;\n",
        }.Select(Encoding.UTF8.GetBytes),
        [0xFF],
        [0xFF, 0xFE],
        [0xC3],
    ];

    [Theory]
    [InlineData("plan.json", 1500)]
    [InlineData("plan.csv", 4000)]
    [InlineData("plan.mm", 1500)]
    [InlineData("plan.xlsx", 400)]
    public void A_damaged_file_gives_a_project_or_clear_faults(string name, int rounds)
    {
        var (read, refused) = (0, 0);
        for (var seed = 0; seed < rounds; seed++)
        {
            var file = Damaged(name, seed);
            var error = Record.Exception(() =>
            {
                var document = Files.Read(file, name);
                Assert.All(document.Notes, AssertPrintable);
                for (var j = 0; j < document.Project.Activities.Count; j++)
                    Assert.True(document.Locate($"project.activities[{j}].modes[0].duration").Line > 0);
            });
            Assert.True(error is null or InvalidFileException, $"Seed {seed}: {error}");
            Assert.All((error as InvalidFileException)?.Faults ?? [], AssertPrintable);
            _ = error is null ? read++ : refused++;

            error = Record.Exception(() => ResultFile.Read(file, name, ReadOptions.Default));
            Assert.True(error is null or InvalidFileException, $"Seed {seed}, as a result: {error}");
        }

        // Damage that always or never told would leave one path untried.
        Assert.True(read > rounds / 100 && refused > rounds / 100, $"{read} read and {refused} refused.");
    }

    private static void AssertPrintable(Remark remark)
    {
        Assert.InRange(remark.Message.Length, 10, 700);
        Assert.DoesNotContain($"{remark}", char.IsControl);
    }

    private static byte[] Damaged(string name, int seed)
    {
        var (random, format) = (new Random(seed), FileFormats.FromExtension(name)!.Value);
        var file = format == FileFormat.Psplib ? Encoding.UTF8.GetBytes(PsplibTests.Sample)
            : seed % 2 == 0 ? Files.Write(new WildProject(seed).Make(), format)
            : Files.Bytes(stream => StarterSheet.Write(format, stream));
        if (format != FileFormat.Xlsx || seed % 5 == 0)
            return Damage(file, random);

        // Damage to the zip seldom gets past its checks, so most goes inside it.
        using var zip = new ZipArchive(new MemoryStream(file));
        return Workbook.Zip(zip.Entries.Select(entry =>
        {
            var part = Files.Bytes(entry.Open().CopyTo);
            return (entry.FullName, Encoding.UTF8.GetString(entry.Name == "sheet1.xml" ? Damage(part, random) : part));
        }));
    }

    private static byte[] Damage(byte[] file, Random random)
    {
        for (var cuts = random.Next(1, 4); cuts > 0 && file.Length > 0; cuts--)
        {
            var (at, other) = (random.Next(file.Length), random.Next(file.Length));
            var end = Math.Min(file.Length, at + random.Next(12));
            file = random.Next(12) switch
            {
                0 => file[..at],
                < 4 => [.. file[..at], .. file[end..]],
                < 6 => [.. file[..other], .. file[at..end], .. file[other..]],
                _ =>
                [
                    .. file[..at],
                    .. Splinters[random.Next(Splinters.Length)],
                    .. file[(random.Next(2) == 0 ? at : end)..],
                ],
            };
        }

        return file;
    }
}
