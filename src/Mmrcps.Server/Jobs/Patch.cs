using System.Collections;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Changes a message as <see cref="JobParent"/> describes. It goes by descriptors, so a new field needs nothing here.
/// </summary>
internal static partial class Patch
{
    /// <summary>Lays the fields that are set in <paramref name="changes"/> over the target.</summary>
    public static void Apply(IMessage target, IMessage changes, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        foreach (var field in changes.Descriptor.Fields.InDeclarationOrder())
        {
            var (value, present) = (field.Accessor.GetValue(changes), field.Accessor.GetValue(target));
            if (value is IDictionary entries)
            {
                foreach (DictionaryEntry entry in entries)
                    ((IDictionary)present)[entry.Key] = entry.Value;
            }
            else if (value is IList items)
            {
                Merge((IList)present, items, cancel);
            }
            else if (value is IMessage message and not (Schedule or Rule) && present is IMessage old)
            {
                // Half of one schedule or rule with half of another would mean nothing, so those are replaced.
                Apply(old, message, cancel);
            }
            else if (IsSet(field, changes))
            {
                field.Accessor.SetValue(target, value);
                if (OtherForm(field) is { } other && !IsSet(other, changes))
                    other.Accessor.Clear(target);
            }
        }
    }

    /// <summary>Removes or unsets what a path such as <c>project.activities["roof"].pin</c> names.</summary>
    /// <returns>What is wrong with the path, or null.</returns>
    public static string? Clear(IMessage target, string path)
    {
        if (Step().Match(path) is not { Success: true, Groups: [_, var name, var key, var rest] })
            return "Write a path such as project.deadline or project.activities[\"roof\"].pin.";
        if (target.Descriptor.Fields.InDeclarationOrder()
            .FirstOrDefault(field => field.Name == name.Value || field.JsonName == name.Value) is not { } field)
        {
            return $"{target.Descriptor.Name} has no field {Wording.Quote(name.Value)}.";
        }

        var value = field.Accessor.GetValue(target);
        if (key.Success)
            return ClearItem(field, value, key.Value, rest.Success ? rest.Value : null);
        if (rest.Success)
        {
            return field is { FieldType: FieldType.Message, IsRepeated: false }
                ? Clear((IMessage?)value ?? field.MessageType.Parser.ParseFrom(ByteString.Empty), rest.Value)
                : NoFields(field);
        }

        field.Accessor.Clear(target);
        OtherForm(field)?.Accessor.Clear(target);
        return null;
    }

    private static string? ClearItem(FieldDescriptor field, object? collection, string key, string? rest)
    {
        var missing = $"There is no {Wording.Quote(key)} in {field.Name}.";
        if (collection is IDictionary map && rest is null)
        {
            var isThere = map.Contains(key);
            map.Remove(key);
            return isThere ? null : missing;
        }

        if (collection is not IList list)
            return collection is IDictionary ? NoFields(field) : $"{field.Name} is not a list or a map.";

        var index = Enumerable.Range(0, list.Count).FirstOrDefault(i => NameOf(list, i) == key, -1);
        if (index < 0)
            return missing;
        if (rest is not null)
            return list[index] is IMessage item ? Clear(item, rest) : NoFields(field);

        list.RemoveAt(index);
        return null;
    }

    private static string NoFields(FieldDescriptor field) => field is { IsRepeated: true, IsMap: false }
        ? $"Name one item of {field.Name} that has fields, by its id in [\"\"]."
        : $"{field.Name} has no fields.";

    /// <summary>Merges items by id. If none of the changes has an id, they replace the list.</summary>
    private static void Merge(IList list, IList changes, CancellationToken cancel)
    {
        var items = changes.Cast<object>().ToList();
        if (items.Count == 0)
            return;
        if (!items.Exists(item => IdOf(item) is [_, ..]))
            list.Clear();

        var known = new Dictionary<string, IMessage>();
        for (var i = 0; i < list.Count; i++)
            known.TryAdd(NameOf(list, i), (IMessage)list[i]!);
        foreach (var item in items)
        {
            if (IdOf(item) is { } id && known.TryGetValue(id, out var old))
                Apply(old, (IMessage)item, cancel);
            else
                list.Add(item);
        }
    }

    private static string? IdOf(object item) => item is IMessage message
        ? message.Descriptor.FindFieldByName("id")?.Accessor.GetValue(message) as string
        : null;

    /// <summary>What a path calls an item: its text, its id, or else its position from 1, as for a mode.</summary>
    private static string NameOf(IList list, int index) =>
        list[index] as string ?? (IdOf(list[index]!) is [_, ..] id ? id : $"{index + 1}");

    private static bool IsSet(FieldDescriptor field, IMessage message)
    {
        if (field.HasPresence)
            return field.Accessor.HasValue(message);

        var value = field.Accessor.GetValue(message);
        var unset = value is string ? "" : Activator.CreateInstance(value.GetType());
        return !value.Equals(unset);
    }

    /// <summary>
    /// The date field that goes with a period field, or the other way round. A time may be given as either, but not as
    /// both. The pairs are named like <c>deadline</c> and <c>deadline_date</c>, or <c>status_period</c> and
    /// <c>status_date</c>.
    /// </summary>
    private static FieldDescriptor? OtherForm(FieldDescriptor field)
    {
        var (name, type) = (field.Name, field.ContainingType);
        if (name.EndsWith("date", StringComparison.Ordinal))
        {
            var stem = name[..^"date".Length];
            return type.FindFieldByName($"{stem}period") ?? type.FindFieldByName(stem.TrimEnd('_'));
        }

        return name.EndsWith("period", StringComparison.Ordinal)
            ? type.FindFieldByName($"{name[..^"period".Length]}date")
            : type.FindFieldByName($"{name}_date");
    }

    /// <summary>One step of a path: a field, perhaps a key in brackets, and perhaps the rest after a dot.</summary>
    [GeneratedRegex("""^(\w+)(?:\["(.*?)"\])?(?:\.(.+))?$""", RegexOptions.Singleline)]
    private static partial Regex Step();
}
