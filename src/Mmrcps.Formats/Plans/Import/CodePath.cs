using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans.Import;

/// <summary>Both tools keep the values of a code as a tree, and show each by its path from the top.</summary>
internal static class CodePath
{
    /// <param name="key">The key of the value.</param>
    /// <param name="find">Gives a value's own text, what sets it apart from its parent's, and its parent's key.</param>
    public static string Of(string key, Func<string, (string Text, string Separator, string Parent)?> find)
    {
        var (path, separator) = ("", "");
        // A damaged file may have a value inside itself.
        var depth = 0;
        while (depth++ < FileLimits.Depth && path.Length < Limits.NameLength && find(key) is { } value)
        {
            path = value.Text + separator + path;
            (separator, key) = (value.Separator, value.Parent);
        }
        return path;
    }
}
