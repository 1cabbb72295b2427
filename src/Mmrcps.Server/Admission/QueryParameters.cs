using System.Globalization;
using Google.Protobuf.Reflection;
using Mmrcps.Formats.Json;
using Mmrcps.Planning.Requests;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Server.Admission;

/// <summary>
/// A request in a URL. Transcoding would refuse a bad value with no reason or path. It would ignore a misspelt filter,
/// and so list other jobs than were meant.
/// </summary>
internal static class QueryParameters
{
    // Only near misses of these names are refused. Any other unknown name may be meant for a cache or a proxy.
    private static readonly string[] Filters = ["state", "labels", "kind"];

    /// <exception cref="InvalidRequestException">A filter is misspelt, or a value is not of its type.</exception>
    public static void Check(IQueryCollection query, MessageDescriptor type)
    {
        var (faults, fields) = (new FaultList(), type.Fields.InDeclarationOrder());
        foreach (var (name, values) in query)
        {
            var stem = name.Split('[', '.')[0];
            if (fields.FirstOrDefault(field => field.JsonName == name || field.Name == name) is { } field)
            {
                var expected = ScalarReader.Expected(field);
                foreach (var value in values.OfType<string>().Where(value => !Fits(field, value)))
                    faults.Add(new(field.Name), $"Expected {expected}, but found {Wording.Quote(value)}.");
            }
            else if (type == ListJobsRequest.Descriptor && faults.Hint(stem, Filters) is [_, ..] hint)
            {
                faults.Add(new(""), $"There is no parameter {Wording.Quote(name)}.{hint}");
            }
        }

        faults.ThrowIfAny();
    }

    private static bool Fits(FieldDescriptor field, string value) => field.FieldType switch
    {
        FieldType.Bool => bool.TryParse(value, out _),
        FieldType.Int32 => int.TryParse(value, CultureInfo.InvariantCulture, out _),
        FieldType.Int64 => long.TryParse(value, CultureInfo.InvariantCulture, out _),
        FieldType.Enum => field.EnumType.Values.Any(known => value == known.Name || value == $"{known.Number}"),
        _ => true,
    };
}
