"""Write the example study. From the project's root: python -m tools.example"""

from tools.example.study import FOLDER, write

write(FOLDER)
