using System.Collections;
using Google.Protobuf;

namespace Mmrcps.Server.Protocol;

/// <summary>
/// The proto of the calls imports that of jobs, so a job cannot hold a call's own messages. It holds twins of them,
/// which have the same fields.
/// </summary>
internal static class Twins
{
    /// <summary>The twin shares the message's parts, and copies none.</summary>
    public static T As<T>(this IMessage message)
        where T : IMessage, new()
    {
        var twin = new T();
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder())
        {
            var (value, target) =
                (field.Accessor.GetValue(message), twin.Descriptor.Fields[field.FieldNumber].Accessor);
            if (value is IList items)
            {
                foreach (var item in items)
                    ((IList)target.GetValue(twin)).Add(item);
            }
            else if (!field.HasPresence || field.Accessor.HasValue(message))
            {
                target.SetValue(twin, value);
            }
        }

        return twin;
    }
}
