"""`user_path.py add|remove FOLDER` edits the user's PATH, for the installer. NSIS would cut a long one short."""

import sys
import winreg


def main(action: str, folder: str) -> None:
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        try:
            text, kind = winreg.QueryValueEx(key, "Path")
        except FileNotFoundError:
            text, kind = "", winreg.REG_EXPAND_SZ
        others = [each for each in text.split(";") if each.casefold() != folder.casefold()] if text else []
        if entries := [*others, folder] if action == "add" else others:
            winreg.SetValueEx(key, "Path", 0, kind, ";".join(entries))
        elif text:
            winreg.DeleteValue(key, "Path")


if __name__ == "__main__":
    main(*sys.argv[1:])
