using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>How a sentence names a thing that has an id, and perhaps a name.</summary>
internal static class Labels
{
    public static string NameAndId(string name, string id) =>
        name == "" || name == id ? Wording.Quote(id) : $"{Wording.Quote(name)} ({Wording.Inert(id)})";

    public static string NameOr(string name, string id) => Wording.Quote(name == "" ? id : name);
}
