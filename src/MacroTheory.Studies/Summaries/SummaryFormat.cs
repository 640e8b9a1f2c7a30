using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;

namespace MacroTheory.Studies.Summaries;

/// <summary>Marks a member of the summary that is left out when it is null. Any other is written as <c>null</c>.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OmittedIfNullAttribute : Attribute;

/// <summary>
/// Turns the summary's records into JSON and back. A property with a setter is a key, in snake case and in the order of
/// declaration, so renaming one breaks users' scripts. An <see cref="Estimate"/> is two keys, NAME and NAME_error. What an
/// earlier release did not write is read as null where that is allowed, and otherwise as NaN, zero or empty.
/// </summary>
/// <remarks>
/// <see cref="JsonSerializer"/> cannot spread a value over two keys, and compiles accessors for every record at each start.
/// </remarks>
internal static class SummaryFormat
{
    private const string ErrorEnding = "_error";

    public static JsonObject Write(object record) => new(Cells(record).Select(
        cell => KeyValuePair.Create(cell.Key, WriteValue(cell.Value))));

    /// <summary>A record's keys and values, which are also its columns in a table.</summary>
    public static IEnumerable<(string Key, object? Value)> Cells(object record)
    {
        foreach (var (key, property) in Members(record.GetType()))
        {
            object? value = property.GetValue(record);
            if (value is Estimate estimate)
            {
                yield return (key, estimate.Value);
                yield return (key + ErrorEnding, estimate.Error);
            }
            else if (value is not null || !property.IsDefined(typeof(OmittedIfNullAttribute)))
            {
                yield return (key, value);
            }
        }
    }

    /// <summary>Reads a record from parsed JSON, whose keys may all start with a prefix.</summary>
    public static T Read<T>(JsonObject json, string prefix = "") => (T)ReadRecord(typeof(T), json, prefix);

    public static Estimate ReadEstimate(JsonObject json, string key) =>
        new(ReadNumber(json[key]), ReadNumber(json[key + ErrorEnding]));

    /// <summary>An object with a member for each item.</summary>
    public static OrderedDictionary<string, TValue> ByName<T, TValue>(
        this IEnumerable<T> items, Func<T, string> name, Func<T, TValue> value) =>
        new(items.Select(item => KeyValuePair.Create(name(item), value(item))));

    private static IEnumerable<(string Key, PropertyInfo Property)> Members(Type type) =>
        from property in type.GetProperties()
        where property.CanWrite
        orderby property.DeclaringType == type, property.MetadataToken
        select (JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name), property);

    private static JsonNode? WriteValue(object? value) => value switch
    {
        null => null,
        JsonNode json => json.DeepClone(),

        // A case writes an infinite T as "inf", but a result that is not finite has always been null.
        double number when !double.IsFinite(number) => null,
        string or bool or int or long or double or Enum => CaseValue.ToJson(CaseValue.From(value)),
        IDictionary named => new JsonObject(
            named.Keys.Cast<string>().Select(name => KeyValuePair.Create(name, WriteValue(named[name])))),
        IEnumerable items => new JsonArray([.. items.Cast<object?>().Select(WriteValue)]),
        _ => Write(value),
    };

    private static object ReadRecord(Type type, JsonObject json, string prefix)
    {
        object record = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var (key, property) in Members(type))
        {
            JsonNode? node = json[prefix + key];
            if (node is not null || new NullabilityInfoContext().Create(property).ReadState != NullabilityState.Nullable)
            {
                Type held = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
                property.SetValue(record, held == typeof(Estimate)
                    ? ReadEstimate(json, prefix + key)
                    : ReadValue(held, node));
            }
        }

        return record;
    }

    private static double ReadNumber(JsonNode? node) => (double?)node ?? double.NaN;

    private static object ReadValue(Type type, JsonNode? node) => type switch
    {
        _ when type == typeof(double) => ReadNumber(node),
        _ when type == typeof(int) => (int?)node ?? 0,
        _ when type == typeof(long) => (long?)node ?? 0,
        _ when type == typeof(bool) => (bool?)node ?? false,
        _ when type == typeof(string) => (string?)node ?? "",
        _ when type == typeof(JsonObject) => node?.AsObject() ?? [],
        { IsEnum: true } => Enum.Parse(type, $"{node}".Replace("-", "", StringComparison.Ordinal), ignoreCase: true),
        { GenericTypeArguments: [var item] } => ReadList(item, node?.AsArray() ?? []),
        { GenericTypeArguments: [_, var item] } => ReadNamed(item, node?.AsObject() ?? []),
        _ => ReadRecord(type, node?.AsObject() ?? [], ""),
    };

    private static Array ReadList(Type item, JsonArray json)
    {
        var items = Array.CreateInstance(item, json.Count);
        Array.Copy(json.Select(node => ReadValue(item, node)).ToArray(), items, json.Count);
        return items;
    }

    private static IDictionary ReadNamed(Type item, JsonObject json)
    {
        var named = (IDictionary)Activator.CreateInstance(typeof(OrderedDictionary<,>).MakeGenericType(typeof(string), item))!;
        foreach (var (name, node) in json)
        {
            named[name] = ReadValue(item, node);
        }

        return named;
    }
}
