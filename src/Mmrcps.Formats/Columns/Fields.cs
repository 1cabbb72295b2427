using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>The sorts of field that any table may have, each at a path in its row's message.</summary>
internal static class Fields
{
    /// <summary>The lateness cost of a project or an activity, for each working period or each calendar day.</summary>
    public static SheetField Damages { get; } = Of<double>(
        "due.lateness_cost",
        ReadDamages,
        (rate, row, writer) =>
            DueOf(row).PerCalendarDay ? $"{CellText.Number(rate)} per calendar day" : writer.Rate(rate))
        with
    { IsRate = true, Paths = ["due.lateness_cost", "due.per_calendar_day"] };

    /// <param name="path">The field.</param>
    /// <param name="isGuarded">Whether to quote an id that looks like a heading, as a table of words must.</param>
    public static SheetField Id(string path, bool isGuarded = false) => Of<string>(
        path,
        (_, entry, context) => context.Reader.Id(entry.Cell),
        (id, _, _) => isGuarded ? IdText.Guarded(id) : IdText.Plain(id));

    /// <summary>The id by which a binder makes or finds the row's message.</summary>
    public static SheetField Key(string path = "id", bool isGuarded = false) =>
        Id(path, isGuarded) with { Read = null };

    /// <summary>The id of what the row's message belongs to.</summary>
    public static SheetField OwnerKey(bool isGuarded = false)
    {
        var id = Id("id", isGuarded);
        return new([], null, (row, writer) => row.Owner is null ? null : id.Write(new(row.Owner), writer));
    }

    public static SheetField Name()
    {
        var name = Of<string>(
            "name", (_, entry, context) => context.Reader.Name(entry.Cell), (text, _, _) => CellText.FromName(text));
        return name with { KeepsDash = true };
    }

    public static SheetField Count(string path, int? unset = null) => Of<int>(
        path,
        (_, entry, context) => context.Reader.Numbers.Count(entry),
        (count, _, _) => count == unset ? null : count);

    /// <summary>An amount that is paid once.</summary>
    public static SheetField Money(string path) =>
        Of<double>(path, (_, entry, context) => context.Reader.Numbers.Money(entry), (amount, _, _) => amount);

    /// <summary>An amount for each period.</summary>
    public static SheetField MoneyRate(string path) =>
        Rate(path, (entry, context) => context.Reader.Times.MoneyRate(entry));

    public static SheetField Rate(string path, Func<Quantity, SheetContext, double> read)
    {
        var rate = Of<double>(path, (_, entry, context) => read(entry, context), (one, _, writer) => writer.Rate(one));
        return rate with { IsRate = true };
    }

    /// <summary>A number out of 100, with or without its sign.</summary>
    public static SheetField Percent(string path, double? unset = null) => Of<double>(
        path,
        (_, entry, context) => context.Reader.Numbers.Read(entry) is (var value, { Time: null, Currency: null })
            ? value
            : context.Reader.Numbers.WrongUnit(entry),
        (percent, _, _) => percent == unset ? null : CellText.Percent(percent));

    /// <summary>A part or a multiple of something, written <c>25%</c> or <c>0.25</c>.</summary>
    /// <param name="path">The field.</param>
    /// <param name="unset">The value that is written as a blank.</param>
    /// <param name="doubtfulFrom">The least number that may well be a percentage without its sign.</param>
    public static SheetField Share(string path, double? unset = null, double doubtfulFrom = 1) => Of<double>(
        path,
        (_, entry, context) => context.Reader.Numbers.Share(entry, doubtfulFrom),
        (share, _, _) => share == unset ? null : WriteShare(share));

    /// <summary>A length of working time, on the row's calendar.</summary>
    public static SheetField Span(string path) => Of<int>(
        path,
        (row, entry, context) => context.Reader.Times.Span(entry, context.WeekOf(row.CalendarId)).Periods,
        (periods, row, writer) => writer.Span(periods, row.CalendarId));

    public static SheetField Flag(string path) => Of<bool>(
        path, (_, entry, context) => context.Reader.Flag(entry.Cell) ?? false, (isSet, _, _) => isSet ? "yes" : null);

    /// <summary>A date that cannot be a period.</summary>
    public static SheetField Day(string path) =>
        Of<string>(
            path, (_, entry, context) => context.Reader.Dates.Read(entry.Cell), (day, _, _) => OutputRow.Day(day));

    /// <summary>A point in time, which is either a period or a date, each with a field of its own.</summary>
    public static SheetField Moment(string periodPath, string? datePath = null)
    {
        var (period, date) = (new MessagePath(periodPath), new MessagePath(datePath ??= $"{periodPath}_date"));
        return new(
            [periodPath, datePath],
            (row, entry, context) => context.Reader.Moment(entry, at => Set(row, at, ""), day => Set(row, null, day)),
            Write);

        object? Write(RowSubject row, CellWriter writer)
        {
            if (date.Get(row.Message) is string { Length: > 0 } day)
                return OutputRow.Day(day);
            return period.Get(row.Message) is int at ? writer.Period(at) : null;
        }

        void Set(RowSubject row, int? at, string day)
        {
            period.Set(row.Message, at);
            date.Set(row.Message, day);
        }
    }

    /// <summary>One of an enum's values, by its name in words or in the contract.</summary>
    /// <param name="path">The field.</param>
    /// <param name="noun">What a fault calls it.</param>
    /// <param name="others">Further words for some values, set apart by bars.</param>
    public static SheetField Choice<T>(string path, string noun, params (T Value, string Words)[] others)
        where T : struct, Enum
    {
        var names = Enum.GetValues<T>()[1..]
            .ToDictionary(value => value, value => string.Join(' ', HeadingWords.Split($"{value}")));
        var values = others.SelectMany(other => other.Words.Split('|'), (other, word) => (word, other.Value))
            .Concat(names.SelectMany(name => new[] { (name.Value, name.Key), (typeof(T).Name + name.Value, name.Key) }))
            .ToDictionary(pair => Letters(pair.Item1), pair => pair.Item2);
        var advice = $"is not a {noun}. Write {Wording.List(names.Values, Wording.Quote, conjunction: "or")}.";
        return Of<T>(
            path,
            (_, entry, context) => values.TryGetValue(Letters(entry.Cell.Text), out var value) ? value
                : (T)(object)context.Reader.Numbers.Fault(entry.Cell, advice),
            (value, _, _) => names.GetValueOrDefault(value));

        static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    /// <summary>A field that holds one value. An absent one is written as a blank.</summary>
    public static SheetField Of<T>(
        string path, Func<RowSubject, Quantity, SheetContext, T> read, Func<T, RowSubject, CellWriter, object?> write)
    {
        var field = new MessagePath(path);
        return new(
            [path],
            (row, entry, context) => field.Set(row.Message, read(row, entry, context)),
            (row, writer) => field.Get(row.Message) is T value ? write(value, row, writer) : null);
    }

    /// <summary>A column that is read and written on a message of a known type.</summary>
    public static SheetField On<T>(
        string path, Action<T, Quantity, SheetContext>? read, Func<T, CellWriter, object?>? write = null) => new(
            [path],
            read is null ? null : (row, entry, context) => read((T)row.Message, entry, context),
            (row, writer) => write?.Invoke((T)row.Message, writer));

    // A share is written as a percentage if that reads back the same.
    private static object WriteShare(double share)
    {
        var percent = NumberReader.Tidy(100 * share);
        return NumberReader.Tidy(percent / 100) == share ? CellText.Percent(percent) : share;
    }

    private static Due DueOf(RowSubject row) =>
        row.Message is Activity activity ? activity.Due ??= new() : ((Project)row.Message).Due ??= new();

    private static double ReadDamages(RowSubject row, Quantity entry, SheetContext context)
    {
        var (amount, unit) = context.Reader.Numbers.Price(entry);
        var isDaily = unit is { IsElapsed: true, Per: null or DurationUnit.Day } && context.Reader.HasCalendar is true;
        DueOf(row).PerCalendarDay = isDaily;
        return isDaily ? amount : context.Reader.Times.PerPeriod(entry.Cell, amount, unit, null);
    }
}
