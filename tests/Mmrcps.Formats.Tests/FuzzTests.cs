using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tests.Plans;
using Mmrcps.Formats.Tests.Psplib;
using Mmrcps.Planning;

namespace Mmrcps.Formats.Tests;

public sealed partial class FuzzTests
{
    private static readonly byte[][] Splinters =
    [
        .. ((string[])[
            ",", ";", "\n", "\r", "\"", "'", "{", "}", "[", "]", ":", "\\ud400", "\\", "null", "-", "0", "1e999",
            "99999999999", "1,234", "%", " days", "$", "SS+", "31/02/2027", "0000-00-00", "Total", "Capacity",
            "Deadline,", "Activity,Duration\n", "Resource,", "\u001b", "\0", "٣", "３", "(", "*", " ", "<", "/>",
            "sep=;\n", "\t", "%R\t", "%T\t", "9999-12-31", "1900", "PT", "&#0;",
        ]).Select(Encoding.UTF8.GetBytes),
        [0xFF],
        [0xFF, 0xFE],
        [0xC3],
    ];

    private static readonly string[] Extremes =
    [
        "", "0", "1", "2", "3", "-1", "-800000", "800000", "2147483647", "1e14", "1901-01-01 00:00",
        "2199-12-31 23:59", "1984-01-01T00:00:00", "2149-12-31T23:59:00", "PT800000H0M0S", "TT_LOE", "TT_WBS",
        "TT_Rsrc", "CS_ALAP", "CS_MANDFIN", "TK_Active", "TK_Complete",
    ];

    [Theory]
    [InlineData("plan.json", 1500)]
    [InlineData("plan.csv", 2000)]
    [InlineData("plan.mm", 1500)]
    [InlineData("plan.sch", 1000)]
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
            if (error is null)
                read++;
            else
                refused++;

            error = Record.Exception(() => ResultFile.Read(file, name, ReadOptions.Default));
            Assert.True(error is null or InvalidFileException, $"Seed {seed}, as a result: {error}");
        }

        // If the damage were always refused, or never, one of the two paths would go untried.
        Assert.True(read > rounds / 100 && refused > rounds / 100, $"{read} read and {refused} refused.");
    }

    [Theory]
    [InlineData("plan.xer")]
    [InlineData("plan.xml")]
    public void A_damaged_plan_is_refused_clearly_or_else_is_solved_and_written_back(string name)
    {
        var sound = Enumerable.Range(0, 12).Select(seed => new SiteProject(seed).Make())
            .Select(project => ExportTests.Export(project, ToolFiles.Solve(project), name)).ToList();
        var (rounds, written) = (240 * int.Parse(Environment.GetEnvironmentVariable("MMRCPS_FUZZ") ?? "1", null), 0);
        for (var seed = 0; seed < rounds; seed++)
        {
            var (random, file) = (new Random(seed), sound[seed % sound.Count]);
            file = seed % 3 == 0 ? Damage(file, random) : SwapValues(file, random);
            var error = Record.Exception(() => written += SolvesAndWrites(file, name) ? 1 : 0);
            Assert.True(error is null or InvalidFileException, $"Seed {seed}: {error}");
            Assert.All((error as InvalidFileException)?.Faults ?? [], AssertPrintable);
        }

        Assert.InRange(written, rounds / 10, rounds * 9 / 10);
    }

    private static bool SolvesAndWrites(byte[] file, string name)
    {
        var document = Files.Read(file, name);
        Assert.All(document.Notes, AssertPrintable);
        if (ProjectValidation.Faults(document.Project) is [_, ..])
            return false;
        var schedule = ToolFiles.Solve(document.Project);
        foreach (var format in (FileFormat[])[FileFormat.Xer, FileFormat.Xml])
            ToolFiles.Write(document.Project, schedule, PlanSource.Of(file, ReadOptions.Default), format);
        return true;
    }

    // Most damage to bytes breaks the syntax. A value in the wrong field gets further.
    private static byte[] SwapValues(byte[] file, Random random)
    {
        var text = Encoding.Latin1.GetString(file);
        for (var swaps = random.Next(1, 9); swaps > 0; swaps--)
        {
            var values = Value().Matches(text);
            var (target, source) = (values[random.Next(values.Count)], values[random.Next(values.Count)].Value);
            var value = random.Next(3) == 0 ? Extremes[random.Next(Extremes.Length)] : source;
            text = text[..target.Index] + value + text[(target.Index + target.Length)..];
        }

        return Encoding.Latin1.GetBytes(text);
    }

    [GeneratedRegex(@"(?<=^%R[^\n]*\t)[^\t\r\n]*|(?<=>)[^<\n]+(?=</)", RegexOptions.Multiline)]
    private static partial Regex Value();

    private static void AssertPrintable(Remark remark)
    {
        Assert.InRange(remark.Message.Length, 10, 700);
        Assert.DoesNotContain($"{remark}", char.IsControl);
    }

    private static byte[] Damaged(string name, int seed)
    {
        var (random, format) = (new Random(seed), FileFormats.FromExtension(name)!.Value);
        var file = format == FileFormat.Psplib ? Encoding.UTF8.GetBytes(PsplibTests.Sample)
            : format == FileFormat.ProGen ? Encoding.UTF8.GetBytes(ProGenTests.Sample)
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
