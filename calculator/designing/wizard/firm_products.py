"""What the wizard and the select page say of a firm's own product."""

from anchorsite.accounts.models import User
from calculator.designing.wizard.design import Design
from calculator.models import Entry
from calculator.register.services.product_checks import sign_off_of
from catalogue.sheet import Sheet


def unchecked_note(user: User, sheet: Sheet | None) -> str:
    if sheet is None or sheet.assessment is None:
        return ""
    if sign_off_of(user.firm_id, sheet.slug, sheet.firm_version).is_checked:
        return ""
    return f"Version {sheet.firm_version} of this product is not checked yet, so a design with it cannot be issued."


def older_version_note(design: Design, entry: Entry | None) -> str:
    sheet = design.sheet
    if entry is None or sheet is None or sheet.assessment is None:
        return ""
    used = entry.current_revision.report["firm_product"]
    if used is None or used["data"]["slug"] != sheet.slug or used["version"] == sheet.firm_version:
        return ""
    return (
        f"This entry used version {used['version']} of {sheet.title}. "
        f"The results here are for version {sheet.firm_version}, which it takes if you change the design and save."
    )
