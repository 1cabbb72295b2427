using System.Text.RegularExpressions;

namespace Mmrcps.Formats.Documents;

internal static partial class FieldPath
{
    /// <summary>The names, positions and keys in a path such as <c>modes[0].demands["crew"]</c>.</summary>
    public static string[] Split(string path) => [.. Step().Matches(path).Select(step => step.Groups["step"].Value)];

    [GeneratedRegex("""\["(?<step>.*)"\]|\[(?<step>[^\]]*)\]|(?<step>[^.\[]+)""", RegexOptions.Singleline)]
    private static partial Regex Step();
}
