from anchorsite.accounts.models import User

PASSWORD = "a long test passphrase"


def make_user(firm, label, role="engineer"):
    user = User(firm=firm, email=f"{label}@example.com", name=f"Test {label}", role=role)
    user.set_password(PASSWORD)
    user.save()
    return user
