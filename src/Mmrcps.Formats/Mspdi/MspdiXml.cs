using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats.Mspdi;

/// <summary>MS Project's XML as a stream, within the limits. Nothing outside the file is ever fetched.</summary>
internal static partial class MspdiXml
{
    public const string Namespace = "http://schemas.microsoft.com/project";

    /// <summary>Gives a reader that is on the root, which is MS Project's.</summary>
    public static XmlReader Open(ReadOnlyMemory<byte> file, string? encodingName)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        // Names may hold control characters, which MS Project writes as references.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CheckCharacters = false,
        };
        var bytes = MemoryMarshal.TryGetArray(file.TrimStart(" \t\r\n"u8), out var array) ? array : file.ToArray();
        var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        var encoding = SourceText.EncodingOf(file.Span, encodingName);
        CheckAttributes(encoding is UnicodeEncoding or UTF32Encoding
            ? Encoding.Convert(encoding, Encoding.UTF8, file.ToArray())
            : file.Span);
        var xml = encoding is not null
            ? XmlReader.Create(new StreamReader(stream, SourceText.Strict(encoding)), settings)
            : XmlReader.Create(stream, settings);
        xml.MoveToContent();
        return xml.LocalName == "Project"
            ? xml
            : throw OtherFormats.OfXml(xml.LocalName);
    }

    /// <summary>Runs work on a file, and turns the parser's objections into faults.</summary>
    public static T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (XmlException error) when (error.Message.Contains("DTD", StringComparison.Ordinal))
        {
            throw new InvalidFileException(
                default, "The file has a DOCTYPE, which MS Project does not write. Remove it.");
        }
        catch (Exception error) when (error is DecoderFallbackException
            || (error is XmlException && error.Message.Contains("encoding", StringComparison.Ordinal)))
        {
            var message = "The text is not in the encoding that is named for it, or that is not a known one.";
            var place = new Location((error as XmlException)?.LineNumber ?? 0);
            throw new InvalidFileException(place, message, nameof(ReadOptions.Encoding));
        }
        catch (XmlException error)
        {
            throw new InvalidFileException(
                new Location(error.LineNumber), "The XML is damaged or cut short here. Save it from MS Project again.");
        }
    }

    public static bool Read(XmlReader xml)
    {
        var more = xml.Read();
        return xml.Depth <= FileLimits.Depth ? more : throw new InvalidFileException(
            PlaceOf(xml), $"The XML is nested deeper than the limit of {FileLimits.Depth} levels.");
    }

    /// <summary>Goes to the end of the element that the reader is on.</summary>
    public static void Skip(XmlReader xml)
    {
        var (depth, isEmpty) = (xml.Depth, xml.IsEmptyElement);
        while (!isEmpty && Read(xml) && xml.Depth > depth)
        {
        }
    }

    public static Location PlaceOf(XmlReader xml) => new(((IXmlLineInfo)xml).LineNumber);

    public static double? Minutes(string duration)
    {
        if (Duration().Match(duration) is not { Success: true, Groups: var parts })
            return null;
        return (Part("d") * 1440) + (Part("h") * 60) + Part("m") + (Part("s") / 60);

        double Part(string name) =>
            parts[name].Success ? double.Parse(parts[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Minutes as a duration such as <c>PT8H0M0S</c>.</summary>
    public static string Length(double minutes)
    {
        var seconds = (long)Math.Round(minutes * 60);
        return $"PT{seconds / 3600}H{seconds / 60 % 60}M{seconds % 60}S";
    }

    // The parser takes minutes over an element with a million attributes, before it can be asked to stop.
    private static void CheckAttributes(ReadOnlySpan<byte> text)
    {
        foreach (var tag in text.Split((byte)'<'))
        {
            if (text[tag].Length > FileLimits.Names && text[tag].Count((byte)'=') > FileLimits.Names)
                throw new InvalidFileException(
                    default, $"An element is past the limit of {FileLimits.Names:N0} attributes.");
        }
    }

    [GeneratedRegex(
        @"^P(0Y)?(0M)?((?<d>[0-9]{1,9})D)?(T((?<h>[0-9]{1,12}([.,][0-9]+)?)H)?((?<m>[0-9]{1,12}([.,][0-9]+)?)M)?"
        + @"((?<s>[0-9]{1,12}([.,][0-9]+)?)S)?)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Duration();
}
