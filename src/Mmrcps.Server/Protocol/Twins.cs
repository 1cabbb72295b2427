using System.Collections;
using Google.Protobuf;

namespace Mmrcps.Server.Protocol;

/// <summary>
/// service.proto imports job.proto, so a job cannot hold the calls' own messages. It holds twins of them with the same
/// fields, such as TradeoffJob for TradeoffRequest.
/// </summary>
internal static class Twins
{
    /// <summary>Converts a message to its twin, which shares the nested messages and copies none.</summary>
    public static T As<T>(this IMessage message)
        where T : IMessage, new()
    {
        var twin = new T();
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder())
        {
            var value = field.Accessor.GetValue(message);
            var target = twin.Descriptor.Fields[field.FieldNumber].Accessor;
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
