using Mmrcps.Formats.Json;
using Mmrcps.Formats.Psplib;
using Mmrcps.Formats.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats;

/// <summary>Projects to and from files.</summary>
internal static class ProjectFile
{
    /// <summary>Reads a project in the format that the name's extension, or else the content, shows.</summary>
    /// <exception cref="InvalidFileException">With every fault found.</exception>
    public static ProjectDocument Read(ReadOnlyMemory<byte> file, string fileName, ReadOptions options)
    {
        FileLimits.CheckSize(file.Length);
        var text = SourceText.Decode(file, options.Encoding);
        return FileFormats.OfText(fileName, text.Bytes.Span) switch
        {
            FileFormat.Psplib => PsplibReader.Read(text, Path.GetFileNameWithoutExtension(fileName)),
            _ => JsonFile.ReadProject(text),
        };
    }

    /// <summary>Writes a valid project so that reading it gives the same one. The stream stays open.</summary>
    public static void Write(Project project, FileFormat format, Stream stream)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((int)format, (int)FileFormat.Json);
        JsonFile.Write(project, stream);
    }
}
