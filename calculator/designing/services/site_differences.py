"""What the installer of a substitute must do otherwise than the design's drawing note says."""

from calculator.engine import Json, Report, exact


def site_differences(drawn: Report, offered: Report) -> list[str]:
    if not (drawn["fixing"] and offered["fixing"]):
        return []
    return [*_other_values(drawn["fixing"], offered["fixing"]), *_further_conditions(drawn, offered)]


def _other_values(drawn: Json, offered: Json) -> list[str]:
    found = []
    if offered["depth"] != drawn["depth"]:
        found.append(f"Drill and embed to {exact(offered['depth'])} mm, not {exact(drawn['depth'])} mm.")
    if offered["hole_diameter"] != drawn["hole_diameter"]:
        found.append(f"Hole diameter {exact(offered['hole_diameter'])} mm, not {exact(drawn['hole_diameter'])} mm.")
    if offered["torque"] != drawn["torque"]:
        torque = "as the maker directs" if offered["torque"] is None else f"to {exact(offered['torque'])} Nm"
        instead = "" if drawn["torque"] is None else f", not to {exact(drawn['torque'])} Nm"
        found.append(f"Tighten {torque}{instead}.")
    if offered["max_temperature"] < drawn["max_temperature"]:
        found.append(
            f"Concrete at no more than {exact(offered['max_temperature'])} °C in service, "
            f"not {exact(drawn['max_temperature'])} °C."
        )
    return found


def _further_conditions(drawn: Report, offered: Report) -> list[str]:
    """What the substitute's drawing note asks and the design's own does not, such as another way to drill."""
    old, new = drawn["notes"], offered["notes"]
    if not (old and new and drawn["fixing"] and offered["fixing"]):
        return []
    found = [text for text in new["conditions"] if text not in old["conditions"]]
    # A hole that differs only in its diameter has been stated already.
    old_hole, new_hole = (f"{exact(each['hole_diameter'])} mm" for each in (drawn["fixing"], offered["fixing"]))
    return found if old["holes"].replace(old_hole, new_hole) == new["holes"] else [new["holes"], *found]
