namespace Mmrcps.Formats.Mspdi;

/// <summary>The order of each record's fields. MS Project may refuse a file that has them in another.</summary>
internal static class MspdiSchema
{
    private static readonly Dictionary<string, Dictionary<string, int>> Places = new Dictionary<string, string>
    {
        ["Project"] = "SaveVersion UID Name GUID Title Subject Category Company Manager Author CreationDate Revision "
            + "LastSaved ScheduleFromStart StartDate FinishDate FYStartDate CriticalSlackLimit CurrencyDigits "
            + "CurrencySymbol CurrencyCode CurrencySymbolPosition CalendarUID DefaultStartTime DefaultFinishTime "
            + "MinutesPerDay MinutesPerWeek DaysPerMonth DefaultTaskType DurationFormat WorkFormat HonorConstraints "
            + "StatusDate CurrentDate MicrosoftProjectServerURL Autolink NewTaskStartDate NewTasksAreManual "
            + "DefaultTaskEVMethod OutlineCodes WBSMasks ExtendedAttributes Calendars Tasks Resources Assignments",
        ["OutlineCode"] = "Guid FieldID FieldName Alias PhoneticAlias Values",
        ["Task"] = "UID GUID ID Name Active Manual Type IsNull CreateDate Contact WBS WBSLevel OutlineNumber "
            + "OutlineLevel Priority Start Finish Duration DurationFormat FreeformDurationFormat Work Stop Resume "
            + "ResumeValid EffortDriven Recurring OverAllocated Estimated Milestone Summary DisplayAsSummary Critical "
            + "IsSubproject IsSubprojectReadOnly SubprojectName ExternalTask ExternalTaskProject EarlyStart "
            + "EarlyFinish LateStart LateFinish StartVariance FinishVariance WorkVariance FreeSlack TotalSlack "
            + "StartSlack FinishSlack FixedCost FixedCostAccrual PercentComplete PercentWorkComplete Cost "
            + "OvertimeCost OvertimeWork ActualStart ActualFinish ActualDuration ActualCost ActualOvertimeCost "
            + "ActualWork ActualOvertimeWork RegularWork RemainingDuration RemainingCost RemainingWork "
            + "RemainingOvertimeCost RemainingOvertimeWork ACWP CV ConstraintType CalendarUID ConstraintDate Deadline "
            + "LevelAssignments LevelingCanSplit LevelingDelay LevelingDelayFormat PreLeveledStart PreLeveledFinish "
            + "Hyperlink HyperlinkAddress HyperlinkSubAddress IgnoreResourceCalendar Notes HideBar Rollup BCWS BCWP "
            + "PhysicalPercentComplete EarnedValueMethod PredecessorLink ActualWorkProtected "
            + "ActualOvertimeWorkProtected ExtendedAttribute Baseline OutlineCode",
        ["Resource"] = "UID GUID ID Name Type IsNull Initials Phonetics NTAccount MaterialLabel Code Group WorkGroup "
            + "EmailAddress Hyperlink HyperlinkAddress HyperlinkSubAddress MaxUnits PeakUnits OverAllocated "
            + "AvailableFrom AvailableTo Start Finish CanLevel AccrueAt Work RegularWork OvertimeWork ActualWork "
            + "RemainingWork ActualOvertimeWork RemainingOvertimeWork PercentWorkComplete StandardRate "
            + "StandardRateFormat Cost OvertimeRate OvertimeRateFormat OvertimeCost CostPerUse ActualCost "
            + "ActualOvertimeCost RemainingCost RemainingOvertimeCost WorkVariance CostVariance SV CV ACWP CalendarUID "
            + "Notes BCWS BCWP IsGeneric IsInactive IsEnterprise BookingType ActualWorkProtected "
            + "ActualOvertimeWorkProtected ActiveDirectoryGUID CreationDate ExtendedAttribute Baseline OutlineCode "
            + "CostCenter IsCostResource AssnOwner AssnOwnerGuid IsBudget AvailabilityPeriods",
        ["Assignment"] = "UID GUID TaskUID ResourceUID PercentWorkComplete ActualCost ActualFinish ActualOvertimeCost "
            + "ActualOvertimeWork ActualStart ActualWork ACWP Confirmed Cost CostRateTable CostVariance CV Delay "
            + "Finish FinishVariance Hyperlink HyperlinkAddress HyperlinkSubAddress WorkVariance HasFixedRateUnits "
            + "FixedMaterial LevelingDelay LevelingDelayFormat LinkedFields Milestone Notes Overallocated OvertimeCost "
            + "OvertimeWork PeakUnits RegularWork RemainingCost RemainingOvertimeCost RemainingOvertimeWork "
            + "RemainingWork ResponsePending Start Stop Resume StartVariance Summary SV Units UpdateNeeded VAC Work "
            + "WorkContour",
    }.ToDictionary(
        record => record.Key,
        record => record.Value.Split(' ').Index().ToDictionary(field => field.Item, field => field.Index));

    /// <summary>Null for a field that nothing is ever put after.</summary>
    public static int? PlaceOf(string record, string field) => Places[record].TryGetValue(field, out var i) ? i : null;
}
