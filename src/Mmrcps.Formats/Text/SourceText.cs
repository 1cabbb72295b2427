using System.Text;
using System.Text.Unicode;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Text;

/// <summary>A text file as UTF-8, however it was saved.</summary>
internal sealed class SourceText
{
    private List<int>? lineStarts;

    private SourceText(ReadOnlyMemory<byte> bytes)
    {
        // A file may have several byte-order marks, as tools that add one do not always look for one first.
        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        // Programs from the days of DOS end a file with this byte.
        Bytes = bytes.TrimEnd((byte)0x1A);
    }

    /// <summary>Valid UTF-8, unless the file is in a code page that nobody named.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    public bool IsValid => Utf8.IsValid(Bytes.Span);

    public static SourceText Decode(ReadOnlyMemory<byte> file, string? encodingName)
    {
        var encoding = EncodingOf(file.Span, encodingName) ?? Encoding.UTF8;
        if (encoding.CodePage == Encoding.UTF8.CodePage)
            return new SourceText(file);

        try
        {
            return new SourceText(Encoding.UTF8.GetBytes(Strict(encoding).GetString(file.Span)));
        }
        catch (DecoderFallbackException error)
        {
            var before = encoding.GetString(file.Span[..Math.Clamp(error.Index, 0, file.Length)]);
            throw NotValid(new Location(before.Count('\n') + 1), encoding);
        }
    }

    /// <summary>The encoding that a file's mark shows, or else the one named, or UTF-16 if it looks so.</summary>
    public static Encoding? EncodingOf(ReadOnlySpan<byte> file, string? name)
    {
        var named = name is null ? null : Named(name);
        return Marked(file) ?? named ?? Wide(file);
    }

    public static Encoding Strict(Encoding encoding) =>
        Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    public static InvalidFileException NotValid(Location location, Encoding encoding) => new(
        location,
        $"The text is not valid {encoding.WebName}. The file is cut short, or has another encoding.",
        nameof(ReadOptions.Encoding));

    /// <summary>Says that some bytes are not UTF-8, and shows what they would be in the likeliest code pages.</summary>
    public static InvalidFileException UnknownEncoding(Location location, ReadOnlySpan<byte> sample)
    {
        var message = "The text is not UTF-8, and the file does not say what it is. "
            + $"As windows-1252 it reads {Wording.Quote(Named("windows-1252").GetString(sample))}, "
            + $"and as gbk {Wording.Quote(Named("gbk").GetString(sample))}. "
            + "Save it as UTF-8, or name its encoding.";
        return new(location, message, nameof(ReadOptions.Encoding));
    }

    public void RequireValid()
    {
        if (IsValid)
            return;

        var bytes = Bytes.Span;
        var offset = 0;
        while (Rune.DecodeFromUtf8(bytes[offset..], out _, out var length) == System.Buffers.OperationStatus.Done)
            offset += length;
        var word = bytes[(bytes[..offset].LastIndexOfAny("\"\r\n "u8) + 1)..];
        var end = word.IndexOfAny("\"\r\n"u8);
        throw UnknownEncoding(At(offset), end < 0 ? word : word[..end]);
    }

    /// <summary>The line that a byte is on.</summary>
    public Location At(long offset)
    {
        var line = (lineStarts ??= LineStarts(Bytes.Span)).BinarySearch((int)offset);
        return new Location(line >= 0 ? line + 1 : ~line);
    }

    /// <summary>The text of a line, from 1, up to a length that can be shown.</summary>
    public string Line(int line)
    {
        var rest = Bytes.Span[(lineStarts ??= LineStarts(Bytes.Span)).ElementAtOrDefault(line - 1)..];
        return Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 400)]).Split('\r', '\n')[0];
    }

    private static List<int> LineStarts(ReadOnlySpan<byte> bytes)
    {
        List<int> starts = [0];
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] == '\n' || (bytes[i] == '\r' && !bytes[(i + 1)..].StartsWith((byte)'\n')))
                starts.Add(i + 1);
        }

        return starts;
    }

    private static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(number, out var page) ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidFileException(
                default, $"There is no encoding {Wording.Quote(name)}. Try utf-8, windows-1252, gbk or shift_jis.");
        }
    }

    private static Encoding? Marked(ReadOnlySpan<byte> file) => file switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // UTF-16 without a mark shows in the zero half of each digit and separator.
    private static Encoding? Wide(ReadOnlySpan<byte> file)
    {
        var pairs = Math.Min(file.Length, 4096) / 2;
        var (zerosFirst, zerosSecond) = (0, 0);
        for (var i = 0; i < pairs; i++)
        {
            zerosFirst += file[2 * i] == 0 ? 1 : 0;
            zerosSecond += file[(2 * i) + 1] == 0 ? 1 : 0;
        }

        if (Math.Abs(zerosFirst - zerosSecond) <= pairs / 4)
            return null;
        return zerosFirst > zerosSecond ? Encoding.BigEndianUnicode : Encoding.Unicode;
    }
}
