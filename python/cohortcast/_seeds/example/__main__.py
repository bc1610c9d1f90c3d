"""Write the example study. From the project's root: python -m cohortcast._seeds.example"""

from cohortcast._seeds.example.study import FOLDER, write

write(FOLDER)
