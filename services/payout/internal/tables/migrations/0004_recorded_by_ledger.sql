-- 'true' on a record that an RPC of LedgerService wrote, and that no client has changed since.
ALTER TABLE resolutions ADD COLUMN "recorded_by_ledger" TEXT NOT NULL DEFAULT '';
ALTER TABLE waivers ADD COLUMN "recorded_by_ledger" TEXT NOT NULL DEFAULT '';

-- Earlier formats show it indirectly. Where they leave a doubt, the record counts as the ledger's, and so is kept.

-- ApproveStatement posts a resolution in the approver's name. Any other is posted in the service's own.
UPDATE resolutions SET "recorded_by_ledger" = 'true'
WHERE (
    SELECT e.body FROM entries e
    WHERE e.company = resolutions."company" AND e.period = resolutions."period" AND e.person = ''
        AND e.body LIKE '%"component":"' || resolutions."component" || '","date":"' || resolutions."date" || '"%'
    ORDER BY e.sequence LIMIT 1
) NOT LIKE '%"actor":"tantieme"%'
OR "component" <> '' AND EXISTS (
    SELECT 1 FROM corrected_dates c
    WHERE c.company = resolutions."company" AND c.day = resolutions."date"
        AND c.record LIKE 'resolutions_' || resolutions."period" || '_' || resolutions."component"
);

-- WaivePay posts a waiver in its caller's name, and with no award. The end of such an entry is its time, which the
-- entries of one write share. An etag is the sequence of its write's first event: WaivePay announces its entries just
-- before that, and any other write of a waiver from then on. A merge of people has rewritten the etag.
UPDATE waivers SET "recorded_by_ledger" = 'true'
WHERE EXISTS (
    SELECT 1 FROM entries e
    WHERE e.company = waivers."company" AND e.period = waivers."period"
        AND e.body LIKE '%"ENTRY_KIND_WAIVER"%' AND e.body NOT LIKE '%"actor":"tantieme"%'
        AND NOT EXISTS (
            SELECT 1 FROM entries award
            WHERE award.company = e.company AND award.period = e.period AND award.body LIKE '%"revision":%'
                AND award.body LIKE '%' || substr(e.body, length(e.body) - 30, 30) || '%'
        )
        AND (
            e.person = waivers."person" AND EXISTS (
                SELECT 1 FROM changes earlier JOIN changes own ON own.sequence = earlier.sequence + 1
                WHERE own.sequence = CAST(waivers."etag" AS BIGINT) AND earlier.company = waivers."company"
                    AND earlier.type LIKE '%.LedgerPosted' AND own.type LIKE '%.RecordsChanged'
            )
            OR EXISTS (SELECT 1 FROM entries m WHERE m.company = e.company AND m.person = waivers."person" AND m.period = '')
        )
);
