using System.Collections.Concurrent;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Mmrcps.Formats.Columns;

/// <summary>A field of a message, or of a message within it: <c>progress.actual_start</c>.</summary>
internal sealed class MessagePath(string path)
{
    private readonly ConcurrentDictionary<MessageDescriptor, IFieldAccessor[]> accessors = new();

    /// <summary>Null if the field, or a message on the way to it, is absent.</summary>
    public object? Get(IMessage? message)
    {
        object? value = message;
        foreach (var step in message is null ? [] : StepsIn(message))
        {
            value = value is IMessage holder && (!step.Descriptor.HasPresence || step.HasValue(holder))
                ? step.GetValue(holder)
                : null;
        }

        return value;
    }

    /// <summary>Makes the messages on the way that are absent. Null clears the field.</summary>
    public void Set(IMessage message, object? value)
    {
        var (holder, field) = Reach(message);
        if (value is null)
            field.Clear(holder);
        else
            field.SetValue(holder, value);
    }

    private (IMessage Holder, IFieldAccessor Field) Reach(IMessage message)
    {
        var steps = StepsIn(message);
        foreach (var step in steps.AsSpan(..^1))
        {
            if (!step.HasValue(message))
                step.SetValue(message, Activator.CreateInstance(step.Descriptor.MessageType.ClrType));
            message = (IMessage)step.GetValue(message);
        }

        return (message, steps[^1]);
    }

    private IFieldAccessor[] StepsIn(IMessage message) => accessors.GetOrAdd(message.Descriptor, Resolve, path);

    private static IFieldAccessor[] Resolve(MessageDescriptor type, string path)
    {
        List<FieldDescriptor> steps = [];
        foreach (var name in path.Split('.'))
            steps.Add((steps is [.., var last] ? last.MessageType : type).Fields[name]);
        return [.. steps.Select(step => step.Accessor)];
    }
}
