using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests;

/// <summary>Reads and writes files held in memory.</summary>
internal static class Files
{
    public static ProjectDocument Read(string text, string name = "plan.csv", ReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), name, options);

    public static ProjectDocument Read(byte[] file, string name = "plan.csv", ReadOptions? options = null) =>
        ProjectFile.Read(file, name, options ?? ReadOptions.Default);

    public static Project Json(string text) => Project.Parser.ParseJson(text);

    public static IReadOnlyList<Remark> Faults(string text, string name = "plan.csv") =>
        Assert.Throws<InvalidFileException>(() => Read(text, name)).Faults;

    /// <summary>The only fault of a file, with its place.</summary>
    public static string Fault(string text, string name = "plan.csv") => $"{Assert.Single(Faults(text, name))}";

    public static string Fault(byte[] file, string name) =>
        $"{Assert.Single(Assert.Throws<InvalidFileException>(() => Read(file, name)).Faults)}";

    public static byte[] Write(Project project, FileFormat format) =>
        Bytes(stream => ProjectFile.Write(project, format, stream));

    public static byte[] Write(Project project, SolveResult result, FileFormat format) =>
        Bytes(stream => ResultFile.Write(project, result, format, stream));

    public static byte[] Choices(Project project, Schedule? schedule, FileFormat format) =>
        Bytes(stream => ProjectFile.WriteChoices(project, schedule, format, stream));

    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
