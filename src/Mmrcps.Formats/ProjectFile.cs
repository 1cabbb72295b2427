using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Json;
using Mmrcps.Formats.Layouts;
using Mmrcps.Formats.Psplib;
using Mmrcps.Formats.Sheets;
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
        var input = new SourceFile(file, fileName, options);
        return input.Format switch
        {
            FileFormat.Json => JsonFile.ReadProject(input.Text, options.Cancellation),
            FileFormat.Psplib => PsplibReader.Read(input.Text, Path.GetFileNameWithoutExtension(fileName)),
            FileFormat.ProGen =>
                ProGenReader.Read(input.Text, Path.GetFileNameWithoutExtension(fileName), options.Cancellation),
            FileFormat.Xer or FileFormat.Xml => PlanFile.Read(file, input.Format, options),
            _ => ProjectSheetReader.Read(input.Sheets(), options),
        };
    }

    /// <summary>Gives a project with what a sheet of choices adds to it. The original stays as it is.</summary>
    /// <exception cref="InvalidFileException">With every fault found, each marked as being in the choices.</exception>
    public static ProjectDocument AddChoices(
        ProjectDocument original, ReadOnlyMemory<byte> file, string fileName, ReadOptions options)
    {
        try
        {
            // The worksheet that the user named is one of the project's file, and not of this one.
            options = options with { Sheet = null };
            var input = new SourceFile(file, fileName, options);
            return input.Format is FileFormat.Csv or FileFormat.Xlsx
                ? original.With(ProjectSheetReader.ReadChoices(input.Sheets(), options, original))
                : throw new InvalidFileException(default, "Choices are read from a sheet. Save them as .xlsx or CSV.");
        }
        catch (InvalidFileException invalid)
        {
            throw new InvalidFileException([.. invalid.Faults.Select(fault => fault with { IsInChoices = true })])
            {
                Document = invalid.Document is { } readable ? original.With(readable) : null,
            };
        }
    }

    /// <summary>Writes a sheet of choices to fill in, as CSV or xlsx. The stream stays open.</summary>
    public static void WriteChoices(
        Project project, Schedule? schedule, FileFormat format, Stream stream,
        CancellationToken cancellation = default) =>
        MessageWriter.Write(
            project, () => [new("Choices", new ChoicesSheet(project, schedule).Rows())], format, stream, cancellation);

    /// <summary>Writes a valid project so that reading it gives the same one. The stream stays open.</summary>
    /// <exception cref="InvalidFileException">It has more rows than a worksheet.</exception>
    public static void Write(
        Project project, FileFormat format, Stream stream, CancellationToken cancellation = default) =>
        MessageWriter.Write(
            project,
            () => [new("Project", new ProjectSheet(project, cancellation: cancellation).Rows())],
            format,
            stream,
            cancellation);

    /// <summary>
    /// Gives what the file has at a location, to show beside a fault: a line, a row's cells, or nothing.
    /// </summary>
    public static Func<Location, string[]> Excerpts(ReadOnlyMemory<byte> file, string fileName, ReadOptions options)
    {
        try
        {
            var input = new SourceFile(file, fileName, options);
            if (input.Format is not (FileFormat.Csv or FileFormat.Xlsx))
            {
                var text = SourceText.Decode(file, options.Encoding);
                return location => location.Line > 0 ? [text.Line(location.Line)] : [];
            }

            var rows = input.Sheets()
                .SelectMany(sheet => sheet.Rows)
                .ToLookup(row => (row.Location.Sheet, row.Location.Line));
            return location =>
            {
                if (rows[(location.Sheet, location.Line)].FirstOrDefault() is not { } row)
                    return [];
                var width = Math.Max(location.Column, row.Cells[^1].Column);
                return [.. Enumerable.Range(1, width).Select(column => row[column].Text)];
            };
        }
        catch (InvalidFileException)
        {
            return _ => [];
        }
    }
}
