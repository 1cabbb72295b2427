using Mmrcps.Cli.Terminal;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Cli.Input;

/// <summary>A file that the user named, or standard input for <c>-</c>.</summary>
internal sealed record InputFile(string Path)
{
    public string Name => Path == "-" ? "standard input" : Path;

    /// <summary>Whether MPXJ converted the file. Line numbers are then left out, as they are not the user's.</summary>
    public bool IsConverted { get; init; }

    /// <exception cref="InvalidFileException">It cannot be read, or is too large.</exception>
    public ReadOnlyMemory<byte> ReadBytes()
    {
        try
        {
            using var stream = Path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var length = stream.CanSeek ? stream.Length : 0;
            FileLimits.CheckSize(length);

            // A pipe has no length, and may have no end.
            var (bytes, chunk) = (new MemoryStream((int)length), new byte[1 << 16]);
            while (stream.Read(chunk) is > 0 and var count)
            {
                FileLimits.CheckSize(bytes.Length + count);
                bytes.Write(chunk, 0, count);
            }

            return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidFileException(default, failure switch
            {
                _ when Directory.Exists(Path) => "This is a folder. Name the files in it.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                UnauthorizedAccessException => "There is no permission to read this file.",
                _ => failure.Message,
            });
        }
    }

    public void ShowNotes(IEnumerable<Remark> notes)
    {
        foreach (var note in notes)
        {
            Screen.Error.Note(Describe(note));
        }
    }

    /// <summary>Gives <c>plan.json:7: …</c>, which editors can follow, or <c>plan.csv: cell C7: …</c>.</summary>
    public string Describe(Remark remark)
    {
        remark = IsConverted ? remark with { Location = default } : remark;
        var advice = ReadFlags.Advice(remark.Option) + ColumnFlag.Advice(remark.Column);
        var advised = remark with { Message = remark.Message + advice };
        return remark.Location is { Line: > 0, Column: 0, Sheet: null }
            ? $"{Name}:{remark.Location.Line}: {advised with { Location = default }}"
            : $"{Name}: {advised}";
    }
}
