<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">locale3t1f7g0</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acannaabn          |n ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="151" ind1=" " ind2=" ">
    <subfield code="a">Hawaii</subfield>
  </datafield>
  <datafield tag="667" ind1=" " ind2=" ">
    <subfield code="a">Includes the old catalog headings: Hawaiian Islands; Hawaii (Ter.).</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 120 (summer 2008):</subfield>
    <subfield code="b">LCRI 26 (example)</subfield>
  </datafield>
  <datafield tag="781" ind1=" " ind2="0">
    <subfield code="z">Hawaii</subfield>
  </datafield>
</record>
