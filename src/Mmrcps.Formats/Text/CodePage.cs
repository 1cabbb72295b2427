using System.Text;
using UtfUnknown;

namespace Mmrcps.Formats.Text;

/// <summary>Tells which of Windows' code pages some text is in.</summary>
internal static class CodePage
{
    // A few accents among plain letters fit several Latin pages, and the Western one is by far the commonest.
    private const int AccentsToTell = 8;
    private const float LeastConfidence = 0.3f;

    public static Encoding Western { get; } = Numbered(1252);

    /// <summary>The likeliest page, which is the Western one if nothing shows otherwise.</summary>
    public static Encoding Detect(byte[] sample)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var hasFewAccents = sample.Count(b => b > 127) < AccentsToTell;
        var page = (CharsetDetector.DetectFromBytes(sample).Details ?? [])
            .Where(guess => guess.Confidence >= LeastConfidence).Select(guess => OnWindows(guess.Encoding?.CodePage))
            .FirstOrDefault(page => page is not null && !(hasFewAccents && IsLatin(page)));
        return page is { } number ? Numbered(number) : Western;
    }

    private static bool IsLatin(int? page) => page is 1250 or 1254 or 1257 or 1258;

    private static Encoding Numbered(int page) => CodePagesEncodingProvider.Instance.GetEncoding(page)!;

    // The detector may name the standard that a page of Windows extends.
    private static int? OnWindows(int? page) => page switch
    {
        (>= 1250 and <= 1258) or 874 or 932 or 936 or 949 or 950 => page,
        28591 or 28605 => 1252,
        28592 => 1250,
        28597 => 1253,
        28599 => 1254,
        28598 => 1255,
        28594 or 28603 => 1257,
        54936 => 936,
        51949 => 949,
        _ => null,
    };
}
