using System.Collections;
using Google.Protobuf;
using Mmrcps.Text;

namespace Mmrcps.Formats.Documents;

/// <summary>Puts a field's path into words: <c>Activity 'A1050' (Erect the frame), duration</c>.</summary>
internal static class FaultSubject
{
    /// <param name="root">The project or the schedule.</param>
    /// <param name="steps">The path within it.</param>
    public static string Of(IMessage root, string[] steps)
    {
        var field = steps.LastOrDefault(step => !int.TryParse(step, out _), "").Replace('_', ' ');
        if (steps is not [var list, var position, .. var rest] || !int.TryParse(position, out var index)
            || Value(root, list) is not IList items || index >= items.Count || items[index] is not IMessage item)
            return Capitalised(Wording.Inert(field));

        var id = (Value(item, "id") ?? Value(item, "activity_id")) as string;
        var name = Value(item, "name") as string;
        var noun = list == "activities" ? "activity" : list.TrimEnd('s').Replace('_', ' ');
        return $"{Capitalised(noun)} {Wording.Quote(id ?? "")}"
            + (name is null or "" || name == id ? "" : $" ({Wording.Quote(name)[1..^1]})")
            + (rest is [] or ["where", ..] ? "" : $", {Wording.Inert(field)}");
    }

    private static object? Value(IMessage message, string field) =>
        message.Descriptor.FindFieldByName(field)?.Accessor.GetValue(message);

    private static string Capitalised(string text) => text == "" ? "" : char.ToUpperInvariant(text[0]) + text[1..];
}
