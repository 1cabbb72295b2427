using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Cli.Input;

/// <summary>Converts other planning tools' files through MPXJ, if some Python on this computer has it.</summary>
internal static class Mpxj
{
    private const string PythonVariable = "MMRCPS_PYTHON";
    private const string SecondsVariable = "MMRCPS_MPXJ_SECONDS";
    private const int UsualSeconds = 120;
    private const int MostSeconds = 86_400;
    private const int LongestError = 300;

    /// <param name="file">As the other tool saved it.</param>
    /// <param name="format">XER or XML.</param>
    /// <param name="project">The one of its projects to take. Unset: the first.</param>
    /// <returns>Null if MPXJ is not installed.</returns>
    /// <exception cref="InvalidFileException">MPXJ could not convert it, or not in time.</exception>
    public static (ReadOnlyMemory<byte> File, List<Remark> Notes)? Convert(
        ReadOnlyMemory<byte> file, FileFormat format, string? project)
    {
        using var script = new StreamReader(typeof(Mpxj).Assembly.GetManifestResourceStream("convert_with_mpxj.py")!);
        string[] arguments = ["-c", script.ReadToEnd(), format == FileFormat.Xer ? "XER" : "MSPDI", project ?? ""];
        var seconds = Seconds();
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        foreach (var python in Pythons())
        {
            var answer = Run(new(python, arguments), file, timeout.Token);
            if (timeout.IsCancellationRequested)
                throw Refusal($"MPXJ did not convert it within {seconds} s. To wait longer, set {SecondsVariable}.");

            // The script writes a line of JSON and then the file. A Python without MPXJ writes nothing.
            if (answer.Span.StartsWith("{\""u8) && answer.Span.IndexOf((byte)'\n') is > 0 and var end)
                return (answer[(end + 1)..], NotesOn(answer.Span[..end], format, project));
        }

        return Environment.GetEnvironmentVariable(PythonVariable) is [_, ..] named
            ? throw Refusal($"{PythonVariable} is {Wording.Quote(named)}, which is not a Python with mpxj and jpype1.")
            : null;
    }

    private static InvalidFileException Refusal(string message) => new(default, message);

    private static double Seconds()
    {
        var text = Environment.GetEnvironmentVariable(SecondsVariable);
        if (string.IsNullOrEmpty(text))
            return UsualSeconds;

        return Flag.Number(text) is > 0 and <= MostSeconds and var seconds
            ? seconds
            : throw Refusal($"{SecondsVariable} takes seconds, up to {MostSeconds:N0}, not {Wording.Quote(text)}.");
    }

    // Starting a program by its bare name would look in the user's folder first.
    private static IEnumerable<string> Pythons()
    {
        var named = Environment.GetEnvironmentVariable(PythonVariable);
        string[] names = named is [_, ..] ? [named] : ["mpxj-python", "python3", "python"];
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return names.Select(name => Path.GetFileName(name) != name
            ? name
            : folders.Select(folder => Path.Combine(folder, name)).SelectMany(path => new[] { path, $"{path}.exe" })
                .FirstOrDefault(File.Exists)).OfType<string>();
    }

    // Gives what the program wrote, which is nothing if it could not start.
    private static ReadOnlyMemory<byte> Run(ProcessStartInfo start, ReadOnlyMemory<byte> input, CancellationToken stop)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = new Process { StartInfo = start };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            return default;
        }

        using var killing = stop.Register(() => process.Kill(entireProcessTree: true));
        var output = new MemoryStream();
        var reading = process.StandardOutput.BaseStream.CopyToAsync(output, CancellationToken.None);
        process.BeginErrorReadLine();
        try
        {
            using var pipe = process.StandardInput.BaseStream;
            pipe.Write(input.Span);
        }
        catch (IOException)
        {
            // The script ended without reading its input, and its output says why.
        }

        reading.GetAwaiter().GetResult();
        process.WaitForExit();
        FileLimits.CheckSize(output.Length);
        return output.GetBuffer().AsMemory(0, (int)output.Length);
    }

    private static List<Remark> NotesOn(ReadOnlySpan<byte> line, FileFormat format, string? project)
    {
        var (error, projects, taken) = JsonSerializer.Deserialize<Header>(line, JsonSerializerOptions.Web)!;
        if (error is not null)
            throw Refusal($"MPXJ could not convert it: {Wording.Inert(error[..Math.Min(error.Length, LongestError)])}");
        if (projects is [])
            throw Refusal("MPXJ finds no plan in it. The file is damaged, or of a version that MPXJ does not know.");

        var all = Wording.List(projects, Wording.Quote, most: 6);
        if (taken is not { } i)
            throw Refusal($"There is no project {Wording.Quote(project!)}. The file has {all}.");

        var tool = format == FileFormat.Xer ? "Primavera" : "MS Project";
        List<Remark> notes = [new(default, "", $"MPXJ converted it, and it is scheduled by the rules of {tool}.")];
        if (projects.Length > 1 && project is null)
        {
            var message = $"Only {Wording.Quote(projects[i])} is read, of {all}. For another, use --project NAME.";
            notes.Add(new(default, "", message));
        }

        return notes;
    }

    private sealed record Header(string? Error, string[] Projects, int? Taken);
}
