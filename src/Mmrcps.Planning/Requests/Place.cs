using System.Globalization;

namespace Mmrcps.Planning.Requests;

/// <summary>A field's path, as a format and its positions. It becomes text only if the field has a fault.</summary>
internal readonly record struct Place(string Format, int First = 0, int Second = 0, string? Field = null)
{
    public Place this[string field] => this with { Field = field };

    /// <summary>One entry of the demands here. An id that is too long is left out of the path.</summary>
    public Place Demand(string id) => this[$"demands[\"{(id.Length > Limits.IdLength ? "…" : id)}\"]"];

    public override string ToString() =>
        string.Format(CultureInfo.InvariantCulture, Format, First, Second) + (Field is null ? "" : $".{Field}");
}
