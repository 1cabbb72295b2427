using System.Collections;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace Mmrcps.Server.Settings;

/// <summary>Gathers the configuration and reports every bad setting at once, as the binder does not.</summary>
internal static class SettingsReader
{
    /// <summary>Flags win over environment variables, which win over the file.</summary>
    public static IConfiguration Gather(string? file, IEnumerable<KeyValuePair<string, string?>> flags)
    {
        var builder = new ConfigurationBuilder();
        if (file is not null)
        {
            builder.AddConfiguration(ReadFile(file));
        }

        return builder.AddEnvironmentVariables().AddInMemoryCollection(flags).Build();
    }

    public static ServerSettings Read(IConfiguration configuration)
    {
        var section = configuration.GetSection(ServerSettings.Section);
        SettingsException.ThrowIfAny(GroupFaults(section, typeof(ServerSettings)).Concat(NearMisses(configuration)));
        var settings = new ServerSettings();
        section.Bind(settings);
        return settings;
    }

    /// <summary>
    /// Reports variables such as MMRCPS_WORKERS, which would be ignored. Kubernetes sets similar ones for a service's
    /// ports, and those are passed over, since their values are tcp:// URLs.
    /// </summary>
    private static IEnumerable<string> NearMisses(IConfiguration configuration) =>
        from variable in configuration.GetChildren()
        where variable.Value?.StartsWith("tcp://", StringComparison.Ordinal) == false
        from property in typeof(ServerSettings).GetProperties()
        let meant = ServerSettings.Section + property.Name
        where variable.Key.Replace("_", "").Equals(meant, StringComparison.OrdinalIgnoreCase)
        select $"{variable.Key} is not a setting. Did you mean {ServerSettings.Section}__{property.Name}?";

    private static IConfigurationRoot ReadFile(string path)
    {
        IConfigurationRoot file;
        try
        {
            using var stream = File.OpenRead(path);
            file = new ConfigurationBuilder().AddJsonStream(stream).Build();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or FormatException
            or ArgumentException or System.Text.Json.JsonException)
        {
            throw new SettingsException($"Cannot read the settings file {path}: {error.Message}");
        }

        string[] sections = [ServerSettings.Section, "Kestrel", "Logging"];
        SettingsException.ThrowIfAny(
            from child in file.GetChildren()
            where !sections.Contains(child.Key, StringComparer.OrdinalIgnoreCase)
                && !child.Key.StartsWith("OTEL_", StringComparison.Ordinal)
            select $"{path}: {child.Key} is not a section. Settings go under {string.Join(", ", sections)}.");
        return file;
    }

    private static IEnumerable<string> GroupFaults(IConfigurationSection group, Type type)
    {
        var properties = type.GetProperties()
            .Where(property => property.CanWrite)
            .ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);
        var names = string.Join(", ", properties.Keys);
        // A variable named MMRCPS alone is somebody's path to the program.
        if (!string.IsNullOrEmpty(group.Value) && type != typeof(ServerSettings))
        {
            return [$"{group.Path} is a group of settings, not a value. It holds {names}."];
        }

        return group.GetChildren().SelectMany(child => properties.TryGetValue(child.Key, out var property)
            ? Faults(child, property)
            : [$"{child.Path} is not a setting. {group.Path} holds {names}."]);
    }

    private static IEnumerable<string> Faults(IConfigurationSection setting, PropertyInfo property)
    {
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        if (TypeDescriptor.GetConverter(type).CanConvertFrom(typeof(string)))
        {
            return setting.GetChildren().Any()
                ? [$"{setting.Path} takes one value, not a group."]
                : ValueFaults(setting, type, property);
        }

        if (!type.IsAssignableTo(typeof(IEnumerable)))
        {
            return GroupFaults(setting, type);
        }

        // The value may be a secret, so it is never quoted.
        var entry = type.IsArray ? "0" : "NAME";
        return string.IsNullOrEmpty(setting.Value) && setting.GetChildren().All(child => child.Value is not null)
            ? []
            : [$"{setting.Path} takes one value for each entry, as in {setting.Path}:{entry}."];
    }

    private static IEnumerable<string> ValueFaults(IConfigurationSection setting, Type type, PropertyInfo property)
    {
        if (Parse(setting.Value, type) is not { } value)
        {
            var wanted = type.IsEnum ? string.Join(" or ", Enum.GetNames(type)).ToLowerInvariant()
                : type == typeof(bool) ? "true or false"
                : type == typeof(int) || type == typeof(long) ? "a whole number"
                : type == typeof(double) ? "a number"
                : "given a value";
            return [$"{setting.Path} must be {wanted}, not '{setting.Value}'."];
        }

        return
            from rule in property.GetCustomAttributes<ValidationAttribute>()
            where !rule.IsValid(value)
            select rule is RangeAttribute range
                ? $"{setting.Path} must be from {range.Minimum} to {range.Maximum}, not {setting.Value}."
                : rule.FormatErrorMessage(setting.Path);
    }

    private static object? Parse(string? text, Type type)
    {
        try
        {
            var value = text is null ? null : TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);
            return value is Enum && !Enum.IsDefined(type, value) ? null : value;
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            return null;
        }
    }
}
