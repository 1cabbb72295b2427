using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Values;

/// <summary>What a heading or a cell says of a number: <c>$000</c>, <c>calendar days</c>, <c>% per year</c>.</summary>
internal sealed partial record Unit
{
    public const string Currencies =
        @"[A-Z]{0,3}\p{Sc}|USD|EUR|GBP|CNY|RMB|JPY|CHF|CAD|AUD|NZD|INR|SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR|SGD|HKD|KRW|AED"
        + @"|kr\.?|zł|Kč|元|円";

    private static readonly Memo<Unit> Parsed = new(Read);

    public static Unit None { get; } = new();

    /// <summary>1,000 for thousands, and so on.</summary>
    public double Scale { get; init; } = 1;

    public string? Currency { get; init; }

    public DurationUnit? Time { get; init; }

    /// <summary>The time that a rate is for.</summary>
    public DurationUnit? Per { get; init; }

    /// <summary>Whether the time runs on over days off.</summary>
    public bool IsElapsed { get; init; }

    public bool IsPercent { get; init; }

    /// <summary>What a rate is for, if that is not time, such as <c>m2</c>.</summary>
    public string? PerOther { get; init; }

    /// <summary>The first word that is not understood.</summary>
    public string? Unknown { get; init; }

    public static Unit Parse(string text) => Parsed[text];

    private static Unit Read(string text)
    {
        var (unit, isRate) = (None, false);
        foreach (Match match in Word().Matches(CellText.Narrow(text)))
        {
            // To a German, T€ is a thousand euros.
            var word = match.Groups["thousand"].Success ? "k" : match.Value.ToLowerInvariant();
            if (word is "per" or "/" or "每" or "a" or "an" or "each")
            {
                isRate = word is not ("a" or "an") || unit != None
                    || match.NextMatch().Value is "day" or "week" or "hour";
            }
            else if (match.Groups["currency"].Success)
                unit = unit with { Currency = CurrencyOf(match.Value) };
            else if (unit.With(word, isRate) is { } known)
                unit = known;
            else
                unit = isRate ? unit with { PerOther = word } : unit with { Unknown = unit.Unknown ?? word };
        }

        return unit switch
        {
            // Alone, 'm' may be minutes, months or metres.
            { Unknown: "m" or "mm", Currency: not null } => unit with { Scale = 1e6, Unknown = null },
            { Unknown: "b", Currency: not null } => unit with { Scale = 1e9, Unknown = null },
            { Unknown: "miles", Currency: not null } => unit with { Scale = 1e3, Unknown = null },
            { Time: not null } when Effort().IsMatch(text) => unit with { PerOther = "person" },
            _ => unit,
        };
    }

    public static string Name(DurationUnit unit) =>
        unit == DurationUnit.PlanningMonth ? "months" : $"{unit}s".ToLowerInvariant();

    public static string CurrencyOf(string sign) => sign switch
    {
        "USD" or "US$" => "$",
        "EUR" => "€",
        "GBP" => "£",
        "CNY" or "RMB" or "JPY" or "元" or "円" or "￥" => "¥",
        _ => sign.TrimEnd('.'),
    };

    /// <summary>This unit, with whatever it leaves unsaid taken from another.</summary>
    public Unit Over(Unit other) => ReferenceEquals(this, None) ? other : new()
    {
        Scale = Scale == 1 ? other.Scale : Scale,
        Currency = Currency ?? other.Currency,
        Time = Time ?? other.Time,
        Per = Per ?? other.Per,
        PerOther = PerOther ?? (Per is null ? other.PerOther : null),
        IsElapsed = IsElapsed || other.IsElapsed,
        IsPercent = IsPercent || other.IsPercent,
    };

    // This unit with one more word, or null if the word is not known.
    private Unit? With(string word, bool isRate) => word switch
    {
        _ when TimeOf(word) is { } time => isRate ? this with { Per = time } : this with { Time = time },
        ['e', .. var rest] when TimeOf(rest) is not null => With(rest, isRate)! with { IsElapsed = true },
        "cd" or "日历天" or "自然日" => With("day", isRate)! with { IsElapsed = true },
        "calendar" or "cal" or "elapsed" or "consecutive" => this with { IsElapsed = true },
        "hourly" => this with { Per = DurationUnit.Hour },
        "daily" or "pd" => this with { Per = DurationUnit.Day },
        "weekly" or "pw" => this with { Per = DurationUnit.Week },
        "monthly" or "pcm" => this with { Per = DurationUnit.Month },
        "yearly" or "annual" or "annually" or "pa" or "p.a" or "apr" => this with { Per = DurationUnit.Year },
        "%" or "percent" or "pct" or "percentage" => this with { IsPercent = true },
        "fraction" => this with { IsPercent = true, Scale = 100 },
        "000" or "000s" or "1000" or "1000s" or "1,000" or "1,000s" or "1.000" or "k" or "thousand" or "thousands"
            or "thou" or "thous" or "ths" or "teur" or "tsd" or "tausend" or "milliers" or "tys" or "тыс"
            or "ribu" or "千" when !isRate => this with { Scale = 1e3 },
        "00" or "00s" or "100s" or "hundred" or "hundreds" => this with { Scale = 1e2 },
        "万" => this with { Scale = 1e4 },
        "lakh" or "lakhs" or "lac" or "lacs" => this with { Scale = 1e5 },
        "mn" or "mio" or "mil" or "mill" or "mln" or "million" or "millions" or "millionen" or "millones" or "млн"
            or "juta" or "百万" => this with { Scale = 1e6 },
        "cr" or "crore" or "crores" or "千万" => this with { Scale = 1e7 },
        "亿" => this with { Scale = 1e8 },
        "bn" or "billion" or "billions" or "mrd" => this with { Scale = 1e9 },
        "cents" or "pence" => this with { Scale = 0.01 },
        "in" or "of" or "x" or "s" or "working" or "work" or "business" or "unit" or "units" or "person" or "head"
            or "est" or "estimated" or "planned" or "approx" or "total" or "dollars" or "euros" or "pounds" => this,
        _ => null,
    };

    private static DurationUnit? TimeOf(string word) => word switch
    {
        "period" or "periods" => DurationUnit.Period,
        "min" or "mins" or "minute" or "minutes" or "分钟" => DurationUnit.Minute,
        "h" or "hr" or "hrs" or "hour" or "hours" or "heure" or "heures" or "hora" or "horas" or "小时" =>
            DurationUnit.Hour,
        "d" or "dy" or "dys" or "day" or "days" or "wd" or "workday" or "workdays" or "diem" => DurationUnit.Day,
        "tag" or "tage" or "jour" or "jours" or "día" or "días" or "天" or "日" or "工作日" => DurationUnit.Day,
        "w" or "wk" or "wks" or "week" or "weeks" or "周" => DurationUnit.Week,
        "woche" or "wochen" or "sem" or "semaine" or "semaines" or "semana" or "semanas" => DurationUnit.Week,
        "mon" or "mons" => DurationUnit.PlanningMonth,
        "mo" or "mos" or "mth" or "mths" or "month" or "months" or "月" or "个月" => DurationUnit.Month,
        "y" or "yr" or "yrs" or "year" or "years" or "annum" or "年" => DurationUnit.Year,
        _ => null,
    };

    // A letter before a sign is part of the currency, as in A$, unless it is the K or M of a multiple.
    [GeneratedRegex(
        $@"(?<thousand>T(?=€|EUR|CHF))|[KM](?=\p{{Sc}})|[kKmM](?=[A-Z]{{3}}\b)|"
        + $@"(?<currency>{Currencies})((?<=\p{{Sc}})|(?![A-Z]))"
        + @"|[百千]万|[%/每万千亿]|(?i:p\.a|x(?=\d))|1[,.]000s?|\d+s?|\p{L}+\d?",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Word();

    // Days of one person's work are not days of the calendar.
    [GeneratedRegex(@"\b(man|person|staff|labou?r)[- ]?(hours?|hrs?|days?|weeks?|months?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Effort();
}
